"""The manual's recipe for Spark. It needs Java, and runs only with `-m spark`."""

import os
import random
import sys

import pytest

import naive
from manual import blocks


@pytest.mark.spark
def test_the_recipe(monkeypatch):
    from pyspark.sql import SparkSession

    monkeypatch.setitem(os.environ, "PYSPARK_PYTHON", sys.executable)
    monkeypatch.setitem(os.environ, "SPARK_LOCAL_IP", "127.0.0.1")
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    for setting in "spark.driver.host", "spark.driver.bindAddress":
        builder = builder.config(setting, "127.0.0.1")
    dice = random.Random(1)
    texts = [None, *("".join(dice.choices("ACGT", k=dice.randint(0, 60))) for _ in range(2000))]
    with builder.getOrCreate() as spark:
        names = {"reads": spark.createDataFrame(enumerate(texts), "id long, sequence string")}
        (recipe,) = (code for _, code in blocks() if "pyspark" in code)
        exec(recipe, names)
        found = [(row.hits, row.starts) for row in names["found"].orderBy("id").collect()]
    starts = [naive.find_all(text, "AACCGGTT") for text in texts[1:]]
    assert found == [(None, None), *((len(row), row) for row in starts)]
    assert any(starts)
