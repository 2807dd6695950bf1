"""Reads each file with the Python that Thrift generated from our schema, and writes the structs again."""

import importlib
import json
import sys

from thrift.protocol.TCompactProtocol import TCompactProtocol
from thrift.transport.TTransport import TMemoryBuffer


def rewrite(job):
    sys.path.insert(0, job["generated"])
    root = getattr(importlib.import_module(job["module"] + ".ttypes"), job["root"])
    with open(job["data"], "rb") as file:
        source = TMemoryBuffer(file.read())
    copy = TMemoryBuffer()
    for _ in range(job["count"]):
        struct = root()
        struct.read(TCompactProtocol(source))
        struct.validate()
        struct.write(TCompactProtocol(copy))
    if source.read(1):
        raise ValueError("bytes are left over")
    with open(job["copy"], "wb") as file:
        file.write(copy.getvalue())
    return job["count"]


def attempt(job):
    try:
        return rewrite(job)
    except Exception as error:
        return f"{type(error).__name__}: {error}"[:500]


with open(sys.argv[1], encoding="utf-8") as jobs:
    print(json.dumps([attempt(job) for job in json.load(jobs)]))
