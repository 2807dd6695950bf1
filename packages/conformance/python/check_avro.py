"""For each folder with old.avsc and new.avsc, prints whether Apache Avro lets the new schema read the old one's data."""
import json
import pathlib
import sys

import avro.schema
from avro.compatibility import ReaderWriterCompatibilityChecker, SchemaCompatibilityType

sys.setrecursionlimit(10_000)
verdicts = {}
for folder in pathlib.Path(sys.argv[1]).iterdir():
    old, new = (avro.schema.parse((folder / name).read_text()) for name in ("old.avsc", "new.avsc"))
    result = ReaderWriterCompatibilityChecker().get_compatibility(new, old)
    verdicts[folder.name] = result.compatibility is SchemaCompatibilityType.compatible
print(json.dumps(verdicts))
