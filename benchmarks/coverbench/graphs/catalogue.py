"""The paper's 14 graphs from the SNAP collection. docs/running.md gives their credits."""

from typing import NamedTuple


class Dataset(NamedTuple):
    name: str
    archive: str
    member: str | None  # None if the archive is one gzipped edge list
    nodes: int
    edges: int
    # For a member, the digest of its sorted edges. Otherwise the SHA-256 of the unpacked text.
    digest: str


def _gemsec(site: str, group: str, nodes: int, edges: int, digest: str) -> Dataset:
    archive, member = f"gemsec_{site}_dataset.tar.gz", f"{site}_clean_data/{group}_edges.csv"
    return Dataset(f"{site}/{group}", archive, member, nodes, edges, digest)


def _road(state: str, nodes: int, edges: int) -> Dataset:
    archive = f"roadNet-{state}.txt.gz"
    return Dataset(f"road/{state}", archive, None, nodes, edges, _ROAD_TEXT_SHA256[state])


_ROAD_TEXT_SHA256 = {
    "TX": "b97dac76f713ff7061e4582009a12d13f57c8a4a727338d94726dd5961c33966",
    "CA": "04b991d4d5285bda35c699244ccdac9f4b35818c0d0bfb037b1f852be103b540",
    "PA": "e7e9abdd06b512e47a6e63d056c1d1e0ad2cda14f993bf77c6217526f00579b1",
}
ARCHIVE_SHA256 = {
    "road/TX": "1bc0ce058546ae66101d57af7c16de37225e37778ad2e3781b4f7bf3a28cb41f",
    "road/CA": "383f7b14424530a9e25c392969a9c19dace32ebcfd141f0967a1433498c2acdd",
    "road/PA": "450b8733635d887466a2b96b26411f6e62caf7006f8a264f59cf9b5d75cdf549",
}
_ALL = (
    _gemsec("facebook", "government", 7_057, 89_429, "x67bc00618e1012b"),
    _gemsec("facebook", "new_sites", 27_917, 205_964, "xc5a4a8d69d4a0b7"),
    _gemsec("facebook", "athletes", 13_866, 86_811, "xc1e8a626282c793"),
    _gemsec("facebook", "public_figure", 11_565, 67_038, "xcaff9828e59754b"),
    _gemsec("facebook", "tvshow", 3_892, 17_239, "x01dae96f02b20e5"),
    _gemsec("facebook", "politician", 5_908, 41_706, "x3868d086ea2f433"),
    _gemsec("facebook", "artist", 50_515, 819_090, "x93edac478601fbe"),
    _gemsec("facebook", "company", 14_113, 52_126, "x57f94432f3faa75"),
    _gemsec("deezer", "HR", 54_573, 498_202, "xb3a193dff189038"),
    _gemsec("deezer", "HU", 47_538, 222_887, "x38b130cce5bc924"),
    _gemsec("deezer", "RO", 41_773, 125_826, "xe3ab3b420918d34"),
    # These sizes are the paper's.
    _road("TX", 1_379_917, 1_921_660),
    _road("CA", 1_965_206, 2_766_607),
    _road("PA", 1_088_092, 1_541_898),
)
DATASETS = {dataset.name: dataset for dataset in _ALL}
