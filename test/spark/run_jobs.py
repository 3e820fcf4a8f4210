"""Runs the jobs of jobs.json in one Spark session, to save time, and writes seen.json."""

import contextlib
import functools
import io
import json

import enrich
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
spark.conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED")
# Shipping the package takes longer than most of these jobs.
enrich.ship = functools.cache(enrich.ship)


def run(job):
    for path, query in job.get("tables", {}).items():
        spark.sql(query).write.parquet(path)
    if "library" in job:
        frame = spark.read.parquet(job["input"])
        command = enrich.ship(spark, job["package"], "node")
        enrich.enrich(frame, command, **job["library"]).write.parquet(job["output"])
    else:
        enrich.main([job["input"], job["output"], "--package", job["package"], *job["flags"]])
    if not job["output"].endswith(".parquet"):
        return {}

    output = spark.read.parquet(job["output"])
    seen = {"types": dict(output.dtypes), "rows": list(map(json.loads, output.toJSON().collect()))}
    if list(job.get("tables", {})) == [job["input"]]:
        rows = spark.read.parquet(job["input"])
        own = output.drop(*output.columns[len(rows.columns) :])
        changed = own.exceptAll(rows).count() + rows.exceptAll(own).count()
        seen["isIntact"] = own.dtypes == rows.dtypes and changed == 0
    return seen


results = []
with open("jobs.json", encoding="utf-8") as file:
    for job in json.load(file):
        with contextlib.redirect_stderr(io.StringIO()) as notices:
            try:
                results.append({**run(job), "notices": notices.getvalue()})
            except Exception as error:
                results.append({"error": f"{type(error).__name__}: {error}"})

with open("seen.json", "w", encoding="utf-8") as file:
    json.dump(results, file)
