"""Runs the job on Parquet, all in one process to save time, and writes what it saw as JSON."""

import json
import sys

from enrich import main
from pyspark.sql import SparkSession

folder, package = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()
rows = spark.sql(
    r"""
    SELECT id + 9007199254740993 AS id, lat, lon, 'mine' AS Country, 'a\tb\n"é😀\u0001' AS `odd.name`,
      '' AS empty, CAST(NULL AS INT) AS nothing, DOUBLE('NaN') AS nan, FLOAT(0.1) AS tenth,
      TIMESTAMP '2024-10-27 00:30:00.123456Z' AS instant, DATE '1500-02-20' AS day,
      TIMESTAMP_NTZ '2024-03-31 02:30:00.654321' AS local, X'00FF' AS bytes,
      12345678901234567890.123456789BD AS exact, array(named_struct('a', 1), NULL) AS nested
    FROM VALUES (0, 48.8566D, 2.3522D), (1, 5.36D, -4.0083D), (2, NULL, 1D), (3, 1E-4, 1E-4)
      AS points(id, lat, lon)
    """
)
spark.conf.set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED")
rows.write.parquet(f"{folder}/in.parquet")
common = ["--package", package, "--add", "country,confidence,disputed,place"]

main([f"{folder}/in.parquet", f"{folder}/out.parquet", *common])
output = spark.read.parquet(f"{folder}/out.parquet")
added = output.columns[len(rows.columns) :]
own = output.drop(*added)
seen = {
    "sameTypes": own.dtypes == rows.dtypes,
    "changedRows": own.exceptAll(rows).count() + rows.exceptAll(own).count(),
    "added": [row.asDict() for row in output.orderBy("id").select(added).collect()],
}

try:
    main([f"{folder}/in.parquet", f"{folder}/strict.parquet", *common, "--strict"])
except Exception as error:
    seen["strictError"] = str(error)

with open(f"{folder}/seen.json", "w", encoding="utf-8") as file:
    json.dump(seen, file)
