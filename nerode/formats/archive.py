"""Zip files, opened in memory and never unpacked to disk."""

import io
import zipfile

from nerode import limits
from nerode.errors import OversizeError, RefusalError

WORKBOOK = "xl/workbook.xml"
DOCUMENTS = {"word/document.xml": "a Word document", "content.xml": "an OpenDocument file"}


def unpacked_size(archive: zipfile.ZipFile) -> int:
    """The size that the archive states. Python reads no more of an entry than that."""
    return sum(entry.file_size for entry in archive.infolist())


def open_archive(data: bytes, room: float = limits.UNPACKED_BYTES) -> zipfile.ZipFile:
    """Open a zip, unless it would unpack to more than there is room for."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise RefusalError("this zip or xlsx file is cut off or damaged; save it again") from None
    if unpacked_size(archive) > room:
        raise OversizeError(f"this file unpacks to more than {limits.UNPACKED_BYTES >> 20} MB")
    # Other methods than these two unpack a whole block at once, whatever size is stated.
    usual = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if any(entry.compress_type not in usual for entry in archive.infolist()):
        raise RefusalError("this zip uses an unusual compression; zip it again with the default")
    return archive
