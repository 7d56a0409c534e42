"""A class's download, which is far larger than anything else that is sent to Nerode."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from flask import Request, request

from nerode import limits
from nerode.errors import OversizeError
from nerode.web.serving.admission import BusyError

TOO_LARGE_A_CLASS = (
    f"this page takes up to {limits.MARKING_BYTES >> 20} MB, in up to 5,000 separate files; "
    "send a zip, leave out videos, or use nerode grade"
)
_MOST_RECEIVED = 2 * limits.MARKING_BYTES
_CLASS_FIELD = "submissions"
_uploads = threading.Semaphore(3)


def is_too_large(content_length: int | None) -> bool:
    """The form itself is not counted against the limit."""
    return (content_length or 0) > limits.MARKING_BYTES + limits.UPLOAD_BYTES


class UploadRequest(Request):
    """Werkzeug keeps a large file in the temporary folder, until its request ends."""

    def _get_file_stream(
        self,
        total_content_length: int | None,
        content_type: str | None,
        filename: str | None = None,
        content_length: int | None = None,
    ) -> IO[bytes]:
        """Past the limit the files are thrown away, but the form is read, so it is not lost."""
        if is_too_large(total_content_length):
            return open(os.devnull, "w+b")  # noqa: PTH123
        return super()._get_file_stream(
            total_content_length, content_type, filename, content_length
        )


@contextmanager
def receiving_a_class() -> Iterator[None]:
    """Let this request be large, in its `submissions` alone. Only a few such run at once."""
    is_large = (request.content_length or 0) > limits.UPLOAD_BYTES
    if not is_large or request.mimetype != "multipart/form-data":
        yield
        return
    if not _uploads.acquire(blocking=False):
        raise BusyError("the server is receiving other classes' work; try again in a moment")
    try:
        request.max_content_length = _MOST_RECEIVED
        typed = sum(len(value) for _, value in request.form.items(multi=True))
        files = (file for name, file in request.files.items(multi=True) if name != _CLASS_FIELD)
        if typed + sum(size_of(file.stream) for file in files) > limits.UPLOAD_BYTES:
            most = f"{limits.UPLOAD_BYTES >> 20} MB"
            raise OversizeError(f"the homework and the gradebook may have up to {most} together")
        yield
    finally:
        _uploads.release()


def size_of(file: IO[bytes]) -> int:
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    return size
