"""Writes NWB files with h5py into a folder, laid out as PyNWB lays them out."""

import sys
from pathlib import Path
from typing import Any, Optional

import h5py
import numpy as np

RAMP = (37 * np.arange(1000)[:, None] + 1009 * np.arange(3)) % 20001 - 10000
TEXT = h5py.string_dtype()


def start(name: str, **options: Any) -> h5py.File:
    file = h5py.File(Path(sys.argv[1]) / f"{name}.nwb", "w", **options)
    table = file.create_group("general/extracellular_ephys/electrodes")
    table["id"] = [10, 11, 12, 13]
    table.create_dataset("label", data=["A1", "A2", "B'1", "B'2"], dtype=TEXT)
    table.create_dataset("location", data=["HG", "HG", "STG", "planum é"], dtype=TEXT)
    table["bad"] = [False, False, True, False]
    table["x"], table["y"], table["z"] = [-40.0, -44, 50, 54], [-20.0, -20, -10, -12], [np.nan, 8, 9, 10]
    table.create_dataset("group", data=[table.ref] * 4, dtype=h5py.ref_dtype)
    return file


def add(
    file: h5py.File, data: np.ndarray, at: str = "acquisition/raw", stamps: Optional[np.ndarray] = None, **layout: Any
) -> Any:
    series = file.create_group(at)
    series.attrs["neurodata_type"] = "ElectricalSeries"
    series.create_dataset("data", data=data, **layout).attrs.update(unit="volts", conversion=1.0)
    series["electrodes"] = [3, 0, 2][: 3 if data.ndim > 1 else 1]
    series["electrodes"].attrs["table"] = file["general/extracellular_ephys/electrodes"].ref
    if stamps is None:
        series["starting_time"] = 100.0
        series["starting_time"].attrs["rate"] = np.float32(500)
    else:
        series.create_dataset("timestamps", data=stamps, chunks=(300,), compression="gzip")
    return series


def intervals(file: h5py.File) -> None:
    trials = file.create_group("intervals/trials")
    trials["id"], trials["start_time"], trials["stop_time"] = [0, 1, 2], [100.5, np.nan, 101], [100.75, 0, np.nan]
    trials.create_dataset("condition", data=["high", "none", "low"], dtype=TEXT)
    trials["frequency_hz"] = np.float32([566.1, 0, 100])
    epochs = file.create_group("intervals/epochs")
    epochs["id"], epochs["start_time"], epochs["stop_time"] = [0, 1], [100.0, 101.5], [101.5, 102]
    epochs.create_dataset("tags", data=["listening", "awake"], dtype=TEXT)
    epochs["tags_index"] = np.uint8([2, 2])
    invalid = file.create_group("intervals/invalid_times")
    invalid["id"], invalid["start_time"], invalid["stop_time"] = [0], [101.25], [101.375]


with start("counts") as file:
    series = add(file, RAMP.astype("<i2"), chunks=(128, 2), compression="gzip", shuffle=True, fletcher32=True, maxshape=(None, 3))
    series["data"].attrs.update(conversion=1e-6, offset=0.25)
    series["channel_conversion"] = np.float32([1, 2, 0.5])
    add(file, RAMP[:10], "processing/ecephys/LFP/filtered")
    intervals(file)
for stored in ("<i4", "<i8", ">i2", ">f4", "<f8"):
    with start(stored.replace("<", "little-").replace(">", "big-")) as file:
        add(file, RAMP.astype(stored))
with start("unsigned") as file:
    add(file, (RAMP + 40000).astype("<u2"))["data"].attrs["offset"] = -40000.0
with start("latest", libver="latest") as file:
    add(file, RAMP.astype("<f4"), chunks=(100, 1), compression="lzf", maxshape=(None, 3))
with start("user-block", userblock_size=512) as file:
    add(file, RAMP)
with start("processed") as file:
    add(file, RAMP, "processing/ecephys/LFP/ECoG")
with start("transposed") as file:
    add(file, RAMP.T, chunks=(2, 300))
with start("one-channel") as file:
    add(file, RAMP[:, 0], chunks=(300,))
with start("stamped") as file:
    places = np.r_[0:400, 450:1050] + 0.2 * np.sin(np.arange(1000))
    add(file, RAMP, stamps=100 + places / 500)
    intervals(file)
with start("exact-stamps") as file:
    add(file, RAMP, stamps=100 + np.arange(1000) / 3051.7578125)
with start("microvolts") as file:
    add(file, RAMP)["data"].attrs.update(unit="uV", conversion=0.5)
    file["general/extracellular_ephys/electrodes"].create_dataset("status", data=["Bad", "good", "good", "good"], dtype=TEXT)
with start("columns") as file:
    add(file, RAMP)
    trials = file.create_group("intervals/trials")
    trials["id"], trials["start_time"], trials["stop_time"] = [0, 1, 2], [100.0, 100.5, 101], [100.25, 100.75, 101.25]
    trials["condition"] = np.uint8([1, 0, 1])
    names = trials.create_dataset("condition_elements", data=["high", "low"], dtype=TEXT)
    trials["condition"].attrs.update(neurodata_type="EnumData", elements=names.ref)
    trials["tone"], trials["tone_index"] = [400, 100, 200], [2, 0, 1]
    trials["tone_index"].attrs["neurodata_type"] = "VectorData"
    trials["notes"], trials["notes_index"], trials["notes_index_index"] = [5, 6, 7, 8, 9], [2, 3, 4, 5], [2, 3, 4]
    trials["level"] = [[60, 70, 80]]
    trials["gaze"], trials["gaze_index"] = [[1, 2], [3, 4], [5, 6]], [1, 2, 3]
with start("several") as file:
    add(file, RAMP)
    add(file, RAMP[:10], "processing/ecephys/LFP/raw")
    slow = add(file, RAMP[::2, 1], "processing/recognition/slow")
    slow["starting_time"][()], slow["starting_time"].attrs["rate"] = 100.25, 250.0
    tones = file.create_group("events/tones")
    tones["id"], tones["timestamp"], tones["duration"] = [0, 1], [100.5, 101], [0.125, np.nan]
    tones.create_dataset("annotation", data=["high", ""], dtype=TEXT)
with start("uneven") as file:
    add(file, RAMP, stamps=np.cumsum(np.random.default_rng(0).exponential(size=1000)))
with start("snippets") as file:
    add(file, np.zeros((10, 3, 32)))
for name, shape, chunks in (
    ("boastful", (2_000_000_000, 3), (1000, 3)),
    ("large-chunks", (200_000_000, 3), (200_000_000, 3)),
    ("wide", (2, 65_537), (2, 1000)),
):
    with start(name) as file:
        series = add(file, RAMP)
        del series["data"]
        series.create_dataset("data", shape=shape, dtype="<i2", chunks=chunks)
with start("sparse") as file:
    series = add(file, RAMP)
    del series["data"]
    series.create_dataset("data", shape=(3_000_000_000, 3), dtype="<i2")[-1] = [5, 6, 7]
with start("many-trials") as file:
    add(file, RAMP)
    file.create_dataset("intervals/trials/id", shape=(1_000_001,), dtype="<i4")
with start("external") as file:
    series = add(file, RAMP)
    del series["data"]
    series["data"] = h5py.ExternalLink("counts.nwb", "/acquisition/raw/data")
LONG = (37 * np.arange(150_000)[:, None] + 1009 * np.arange(3)) % 20001 - 10000
for name, libver, rows, layout in (
    ("checksum", "earliest", 1000, dict(chunks=(251, 3), fletcher32=True)),
    ("lzf-checksum", "earliest", 1000, dict(chunks=(250, 3), fletcher32=True, compression="lzf")),
    ("one-chunk", "latest", 1000, dict(chunks=(1000, 3), compression="gzip", shuffle=True)),
    ("skipped-filter", "latest", 1000, dict(chunks=(3, 1), compression="lzf", shuffle=True, fletcher32=True)),
    ("unlimited-columns", "latest", 1000, dict(chunks=(70, 1), maxshape=(1500, None), compression="gzip")),
    ("unlimited-both", "latest", 1000, dict(chunks=(70, 2), maxshape=(None, None), compression="gzip")),
    ("spare-columns", "latest", 1000, dict(chunks=(7, 2), maxshape=(None, 16))),
    ("spare-both", "latest", 1000, dict(chunks=(70, 2), maxshape=(1200, 16))),
    ("paged-fixed", "latest", 1000, dict(chunks=(1, 1), maxshape=(1000, 5), compression="gzip")),
    ("paged-extensible", "latest", 150_000, dict(chunks=(1, 3), maxshape=(None, 3))),
):
    with start(name, libver=libver, userblock_size=512) as file:
        add(file, LONG[:rows].astype("<i2"), **layout)
with start("implicit", libver="latest") as file:
    early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    add(file, RAMP, chunks=(70, 2), maxshape=(1200, 16), dcpl=early)
with start("compact") as file:
    compact = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    compact.set_layout(h5py.h5d.COMPACT)
    add(file, RAMP.astype(">i4"), dcpl=compact)
with start("unwritten", libver="latest") as file:
    add(file, RAMP, chunks=(70, 3), maxshape=(None, 3))["data"].resize(2000, axis=0)
