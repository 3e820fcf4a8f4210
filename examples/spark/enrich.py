"""Adds countries and time zones to CSV or Parquet data, by piping it through `geo-intel enrich`.

    spark-submit enrich.py trips.parquet out.parquet --lat pickup_lat --lon pickup_lon

Executors need only Node 20 or later: the job ships the package, and starts no Python on them.
"""

import argparse
import atexit
import os
import shlex
import tarfile
import tempfile
from pathlib import Path

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import BooleanType, DoubleType, StringType, StructField, StructType

DEFAULT_FIELDS = ("country", "iso2", "iso3", "continent", "timezone", "confidence")
FIELD_TYPES = {"confidence": DoubleType, "borderDistanceKm": DoubleType, "disputed": BooleanType}

# Spark's defaults would drop nulls, and cut times to milliseconds.
JSON_OPTIONS = {
    "ignoreNullFields": "false",
    "timestampFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    "timestampNTZFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
    "timeZone": "UTC",
    "mode": "FAILFAST",
}
# Spark's defaults would escape quotes with a backslash, and trim cells.
CSV_OPTIONS = {
    "header": True,
    "escape": '"',
    "ignoreLeadingWhiteSpace": False,
    "ignoreTrailingWhiteSpace": False,
}


def ship(spark, package, node="node"):
    """Sends the package in a folder to every executor, and gives the command that runs it there."""
    package = Path(package)
    if not (package / "dist/cli.mjs").is_file():
        raise ValueError(f"{package} has no dist/cli.mjs. Give the folder of geo-intel-offline.")
    handle, archive = tempfile.mkstemp(prefix="geo-intel-", suffix=".tar")
    atexit.register(os.remove, archive)
    with os.fdopen(handle, "wb") as file, tarfile.open(fileobj=file, mode="w") as tar:
        for part in ("package.json", "dist", "data"):
            tar.add((package / part).resolve(), part)
    folder = Path(archive).stem
    spark.sparkContext.addArchive(f"{Path(archive).as_uri()}#{folder}")
    return [node, f"{folder}/dist/cli.mjs"]


def enrich(frame, command, lat="lat", lon="lon", fields=DEFAULT_FIELDS, flags=()):
    """Gives the DataFrame with the fields added. `command` is what `ship` gave."""
    # The row rides along inside each record, so no join is needed to meet its fields again.
    record = F.struct(
        column(lat).cast("string").alias("lat"),
        column(lon).cast("string").alias("lon"),
        F.struct("*").alias("row"),
    )
    arguments = ["enrich", "-", "--quiet", "--format", "ndjson", "--lat", "lat", "--lon", "lon"]
    script = shlex.join([*command, *arguments, "--add", ",".join(fields), *flags])
    lines = pipe(frame.select(F.to_json(record, JSON_OPTIONS).alias("line")), script)

    added = [StructField(name, FIELD_TYPES.get(name, StringType)()) for name in fields]
    schema = StructType([StructField("row", frame.schema), *added])
    records = lines.select(F.from_json("line", schema, JSON_OPTIONS).alias("record"))
    return records.select(
        "record.row.*",
        *[F.col("record")[name].alias(free_name(name, frame.columns)) for name in fields],
    )


def pipe(lines, script):
    """Runs a script on each partition. Spark fails the task if the script fails."""
    literal = script.replace("\\", "\\\\").replace("'", "\\'")
    literal = literal.replace("{", "{{").replace("}", "}}")
    query = f"SELECT TRANSFORM(line) USING '{literal}' AS (line STRING) FROM {{lines}}"
    return lines.sparkSession.sql(query, lines=lines)


def column(name):
    return F.col("`" + name.replace("`", "``") + "`")


def free_name(name, columns):
    taken = {other.lower() for other in columns}
    while name.lower() in taken:
        name = f"geo_{name}"
    return name


def format_of(path):
    return "csv" if path.rstrip("/").lower().endswith((".csv", ".csv.gz")) else "parquet"


def parse_arguments(argv):
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("input", help="CSV if the name ends in .csv or .csv.gz, else Parquet")
    parser.add_argument("output", help="a new folder, whose name chooses its format likewise")
    parser.add_argument("--lat", default="lat", help="the column of latitudes")
    parser.add_argument("--lon", default="lon", help="the column of longitudes")
    parser.add_argument("--add", default=",".join(DEFAULT_FIELDS), help="the fields to add")
    parser.add_argument("--strict", action="store_true", help="fail on a row without a point")
    parser.add_argument("--wrap-longitude", action="store_true", help="longitudes run to 360")
    parser.add_argument("--delimiter", default=",", help="of CSV")
    parser.add_argument(
        "--split",
        action="store_true",
        help="split large CSV files among tasks, which is safe if no cell holds a line break",
    )
    parser.add_argument("--node", default="node", help="Node's path on the executors")
    parser.add_argument(
        "--package",
        default=Path(__file__).resolve().parent.parent.parent,
        help="the folder of geo-intel-offline, such as node_modules/geo-intel-offline",
    )
    return parser.parse_args(argv)


def main(argv=None):
    args = parse_arguments(argv)
    spark = SparkSession.builder.appName("geo-intel enrich").getOrCreate()
    csv = {**CSV_OPTIONS, "sep": args.delimiter}
    frame = spark.read.load(args.input, format_of(args.input), multiLine=not args.split, **csv)
    flags = ["--strict"] * args.strict + ["--wrap-longitude"] * args.wrap_longitude
    fields = [name.strip() for name in args.add.split(",")]
    command = ship(spark, args.package, args.node)
    enriched = enrich(frame, command, args.lat, args.lon, fields, flags)
    enriched.write.save(args.output, format_of(args.output), **csv)


if __name__ == "__main__":
    main()
