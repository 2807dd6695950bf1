"""Reads each container with Apache Avro and its generated schema, and writes the records again in a container of Apache's own."""

import json
import sys

import avro.datafile
import avro.io
import avro.schema


class Reader(avro.io.DatumReader):
    """Keeps each union's branch, since Apache's writer would guess it by the field names alone."""

    def read_union(self, writers_schema, readers_schema, decoder):
        index = decoder.read_long()
        branch = writers_schema.schemas[index]
        return index, self.read_data(branch, branch, decoder)


class Writer(avro.io.DatumWriter):
    def write(self, datum, encoder):
        self.write_data(self.writers_schema, datum, encoder)

    def write_union(self, writers_schema, datum, encoder):
        index, value = datum
        encoder.write_long(index)
        self.write_data(writers_schema.schemas[index], value, encoder)


def rewrite(job):
    with open(job["schema"], encoding="utf-8") as file:
        schema = avro.schema.parse(file.read())
    with avro.datafile.DataFileReader(open(job["data"], "rb"), avro.io.DatumReader()) as reader:
        if avro.schema.parse(reader.schema) != schema:
            raise ValueError("the header has another schema than convert writes")
        count = len(list(reader))
    with avro.datafile.DataFileReader(open(job["data"], "rb"), Reader()) as reader:
        records = list(reader)
    with avro.datafile.DataFileWriter(open(job["copy"], "wb"), Writer(), schema, job["codec"]) as writer:
        for record in records:
            writer.append(record)
    return count


def attempt(job):
    try:
        return rewrite(job)
    except Exception as error:
        return f"{type(error).__name__}: {error}"[:500]


with open(sys.argv[1], encoding="utf-8") as jobs:
    print(json.dumps([attempt(job) for job in json.load(jobs)]))
