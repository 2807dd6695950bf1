"""Parses each script of a folder in sqlglot's Snowflake dialect, and prints {file: fault} for those that fail."""
import json
import pathlib
import sys

import sqlglot
from sqlglot import exp

faults = {}
for path in sorted(pathlib.Path(sys.argv[1]).glob("*.sql")):
    statements = path.read_text().split(";\n\n")
    try:
        [table] = sqlglot.parse(statements[0], read="snowflake")
        assert isinstance(table, exp.Create) and table.find(exp.ColumnDef), "it is no CREATE TABLE"
        assert len(statements) == 4, "text has broken out of a string"
    except Exception as error:
        faults[path.name] = str(error)[:300]
print(json.dumps(faults))
