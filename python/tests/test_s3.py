"""`parikh.dask` on an object store. It needs SeaweedFS, and runs only with `-m s3`."""

import gzip
import os
import random
import uuid

import fsspec
import pytest
from distributed import Client, LocalCluster

import naive
import parikh
from object_store import cutting_relay, login, seaweedfs
from test_dask import LOOPBACK

pytestmark = pytest.mark.s3

PATTERN = "AAAAACCG"
MIB = 1 << 20


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in os.environ:
            if name.upper().startswith(("AWS_", "FSSPEC_")) or name.upper().endswith("_PROXY"):
                patch.delenv(name)
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        patch.setenv("AWS_CONFIG_FILE", os.devnull)
        patch.setenv("AWS_SHARED_CREDENTIALS_FILE", os.devnull)
        with seaweedfs(tmp_path_factory.mktemp("store")) as port:
            yield port


@pytest.fixture(scope="module")
def client(port):
    """It starts after `port`, so that its workers inherit that environment."""
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **LOOPBACK)
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture(scope="module")
def store(port):
    """Another user of the store, whose changes the search's own client doesn't hear of."""
    store = fsspec.filesystem("s3", skip_instance_cache=True, **login(port))
    store.mkdir("bucket")
    return store


@pytest.fixture
def upload(store):
    """Stores reads under a name, in a new folder. Gives the hits that they have, and the file."""
    dice = random.Random(1)

    def upload(name, members=1, reads=100):
        url, hits, packed = f"{upload.folder}/{name}", [], []
        pool = ["".join(dice.choices("ACGT", k=150)) for _ in range(30)]
        starts = {text: naive.find_all(text, PATTERN) for text in pool}
        for member in range(members):
            texts = {f"r{member}.{i}": dice.choice(pool) for i in range(reads)}
            hits += [(url, id, at) for id, text in texts.items() for at in starts[text]]
            fastq = "".join(f"@{id}\n{text}\n+\n{'I' * 150}\n" for id, text in texts.items())
            # Level 0 makes a large file of few reads.
            packed.append(gzip.compress(fastq.encode(), 6 if members == 1 else 0))
        store.pipe(url, b"".join(packed))
        assert hits
        return hits, packed

    upload.folder = f"s3://bucket/{uuid.uuid4().hex}"
    return upload


def plan(files, options):
    return parikh.dask.find(PATTERN, files, storage_options=options)


def found(client, frame):
    hits = client.compute(frame).result()
    return list(zip(hits.file, hits.record, hits.start, strict=True))


def test_a_glob_of_gzipped_files(client, port, upload):
    wanted = [hit for name in ("a", "b c", "я") for hit in upload(f"{name}.fq.gz")[0]]
    upload("other.gz")
    frame = plan(f"{upload.folder}/*.fq.gz", login(port))
    assert frame.npartitions == 3
    assert found(client, frame) == wanted


def test_files_that_came_or_grew_since_the_last_search(client, port, upload):
    wanted, _ = upload("a.fq.gz")
    assert found(client, plan(f"{upload.folder}/*", login(port))) == wanted
    wanted = upload("a.fq.gz", members=2)[0] + upload("b.fq.gz")[0]
    assert found(client, plan(f"{upload.folder}/*", login(port))) == wanted


def test_a_missing_key_is_an_error(client, port, store, upload):
    upload("a.fq.gz")
    upload("b.fq.gz")
    for missing in f"{upload.folder}/c.fq.gz", f"{upload.folder}/*.fa", "s3://absent/*.fq.gz":
        with pytest.raises(FileNotFoundError, match="no file matches"):
            plan([f"{upload.folder}/a.fq.gz", missing], login(port))
    frame = plan(f"{upload.folder}/*", login(port))
    store.rm_file(f"{upload.folder}/b.fq.gz")
    with pytest.raises(FileNotFoundError, match="b.fq.gz"):
        found(client, frame)


@pytest.mark.parametrize("files", ["a.fq.gz", "*.fq.gz"])
@pytest.mark.parametrize("wrong", [{"secret": "wrong"}, {"key": "unknown"}], ids=["secret", "key"])
def test_a_refused_login_is_an_error(client, port, upload, wrong, files):
    upload("a.fq.gz")
    with pytest.raises(PermissionError):
        found(client, plan(f"{upload.folder}/{files}", login(port, **wrong)))


@pytest.mark.parametrize("resets", [False, True], ids=["closed", "reset"])
@pytest.mark.parametrize("beyond", [0, 1000], ids=["between members", "within a member"])
def test_a_cut_connection_is_an_error(client, port, upload, beyond, resets):
    """What comes before a cut between gzip's members is itself a sound file."""
    wanted, members = upload("a.fq.gz", members=2, reads=8000)
    # So the first request succeeds, and has hits.
    assert len(members[0]) > 2 * MIB

    def through(relay):
        options = login(relay.server_port, default_block_size=MIB // 2)
        return found(client, plan(f"{upload.folder}/a.fq.gz", options))

    with cutting_relay(port, sum(map(len, members)), resets) as relay:
        assert through(relay) == wanted
    with cutting_relay(port, len(members[0]) + beyond, resets) as relay:
        with pytest.raises(Exception, match=r"(?i)payload|connection|incomplete"):
            through(relay)
        assert relay.cuts
