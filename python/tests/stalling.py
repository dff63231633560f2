"""Local files, of which one stalls halfway the first time that it is read."""

import glob
import io
import os
import time

from fsspec import AbstractFileSystem


class StallingFileSystem(AbstractFileSystem):
    """The process that stalls writes its id into the file `note`."""

    protocol = "stalling"
    root_marker = "/"

    def __init__(self, note, stall_in):
        super().__init__()
        self.note, self.stall_in = note, stall_in

    def isfile(self, path):
        return os.path.isfile(path)

    def glob(self, path, **_):
        return {match: {"type": "file"} for match in glob.glob(path)}

    def _open(self, path, **_):
        with open(path, "rb") as file:
            data = file.read()
        stalls = path.endswith(self.stall_in) and not os.path.exists(self.note)
        return Stalling(data, self.note) if stalls else io.BytesIO(data)


class Stalling(io.BytesIO):
    def __init__(self, data, note):
        super().__init__(data[: len(data) // 2])
        self.note = note

    def read(self, size):
        if data := super().read(size):
            return data
        with open(self.note, "w") as note:
            note.write(str(os.getpid()))
        time.sleep(600)
        raise AssertionError("this process should have been killed")
