"""Enriches files that pandas, Arrow and Spark write, and checks what each reads back."""

import base64
import datetime
import decimal
import glob
import subprocess
import sys

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

check, folder, *command = sys.argv[1:]
ADDED = ["iso2", "confidence", "disputed"]
LATS, LONS, CODES = [48.8566, -33.4489, None], [2.3522, -70.6693, None], ["FR", "CL", None]
source, output = f"{folder}/in.parquet", f"{folder}/out.parquet"


def enrich(path, *flags, fields=ADDED):
    arguments = ["enrich", path, "-o", output, "--add", ",".join(fields), *flags]
    subprocess.run([*command, *arguments], check=True)
    return output


def check_pandas():
    frame = pd.DataFrame(
        {
            "lat": LATS,
            "lon": LONS,
            "kind": pd.Categorical(["b", "a", "b"], categories=["b", "a"], ordered=True),
            "count": pd.array([1, None, 3], dtype="Int16"),
            "when": pd.date_range("2026-07-01", periods=3, tz="Asia/Seoul"),
            "month": pd.period_range("2026-01", periods=3, freq="M"),
        },
        index=pd.Index([7, 8, 9], name="id"),
    )
    frame.attrs = {"source": "survey"}
    frame.to_parquet(source)
    seen = pd.read_parquet(enrich(source))
    pd.testing.assert_frame_equal(seen.drop(columns=ADDED), frame)
    assert seen.attrs == frame.attrs
    assert seen.loc[7, ADDED].tolist() == ["FR", 0.98, False]
    assert str(seen.disputed.dtype) == "boolean"

    for labels in [[10, 20], pd.MultiIndex.from_tuples([("at", "a"), ("at", "b")])]:
        pd.DataFrame(zip(LATS, LONS), columns=labels).to_parquet(source)
        assert pd.read_parquet(enrich(source, "--lat", "1", "--lon", "2")).iso2[1] == "CL"


def check_arrow():
    rows = 3000
    exact = [None if lat is None else decimal.Decimal(str(lat)) for lat in LATS]
    table = pa.table(
        {
            "lat": pa.array(exact * rows, pa.decimal128(20, 4)),
            "lon": pa.array(LONS * rows).cast(pa.large_string()),
            "span": pa.array(range(3 * rows), pa.duration("s")),
            "pair": pa.array([[1, 2]] * 3 * rows, pa.list_(pa.int8(), 2)),
            "label": pa.array(["a", "b", None] * rows).dictionary_encode(),
            "when": pa.array([datetime.datetime(2026, 7, 1, 12)] * 3 * rows, pa.timestamp("ns", "UTC")),
        },
        metadata={"owner": "survey"},
    )
    deltas = {"lat": "DELTA_BYTE_ARRAY", "lon": "DELTA_BYTE_ARRAY", "when": "DELTA_BINARY_PACKED"}
    for settings in [
        {"compression": "gzip", "write_page_index": True, "write_page_checksum": True},
        {"compression": "zstd", "data_page_version": "2.0", "data_page_size": 100},
        {"use_dictionary": False, "column_encoding": deltas},
        {"use_dictionary": False, "column_encoding": {"lat": "BYTE_STREAM_SPLIT"}},
        {"dictionary_pagesize_limit": 1, "write_batch_size": 7},
    ]:
        pq.write_table(table, source, row_group_size=5000, **settings)
        seen = pq.read_table(enrich(source), page_checksum_verification=True)
        assert seen.drop_columns(ADDED).equals(pq.read_table(source), check_metadata=True), settings
        assert seen["iso2"].to_pylist() == CODES * rows, settings
        assert pq.read_table(output, filters=[("iso2", "=", "CL")]).num_rows == rows

    # Some readers go by this schema alone.
    note = pq.read_metadata(output).metadata[b"ARROW:schema"]
    schema = pa.ipc.read_schema(pa.py_buffer(base64.b64decode(note)))
    assert schema.names == table.column_names + ADDED
    assert schema.types[-3:] == [pa.string(), pa.float64(), pa.bool_()]

    pq.write_table(table.slice(0, 0), source)
    assert pq.read_table(enrich(source)).shape == (0, len(schema))


def check_spark():
    spark = SparkSession.builder.getOrCreate()
    rows = spark.sql(
        """
        SELECT id, named_struct('lat', IF(id < 70000, 48.8566D, -33.4489D),
          'lon', IF(id < 70000, 2.3522D, -70.6693D)) AS at, array(array(id)) AS nested,
          timestamp_seconds(1782907200 + id) AS instant FROM range(0, 100000, 1, 1)
        """
    )
    settings = {
        "parquet.block.size": 2**19,
        "parquet.page.row.count.limit": 1000,
        "parquet.bloom.filter.enabled#id": "true",
    }
    rows.write.options(**settings).parquet(source)
    (part,) = glob.glob(f"{source}/*.parquet")
    assert pq.read_metadata(part).num_row_groups > 1

    # Small splits, so that each row group must be found by its place in the file.
    spark.conf.set("spark.sql.files.maxPartitionBytes", 2**18)
    seen = spark.read.parquet(enrich(part))
    assert seen.dtypes == rows.dtypes + list(zip(ADDED, ["string", "double", "boolean"]))
    assert seen.drop(*ADDED).exceptAll(rows).count() == 0
    assert dict(seen.groupBy("iso2").count().collect()) == {"FR": 70000, "CL": 30000}
    # This goes through the Bloom filter and the page indexes.
    found = seen.where("id IN (69999, 70000)").orderBy("id").select("id", *ADDED).collect()
    assert found == [(69999, "FR", 0.98, False), (70000, "CL", 0.98, False)]

    # Spark stores times as INT96.
    times = pq.read_table(enrich(part, "--time", "instant", fields=["localTime"]))["localTime"]
    assert times[1].as_py() == "2026-07-01T14:00:01+02:00"


{"pandas": check_pandas, "Arrow": check_arrow, "Spark": check_spark}[check]()
