"""Read XML from outside: whole documents only, and none that declares entities."""

import codecs
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from .errors import MalformedError
from .reply import MAX_REPLY_BYTES, check_size

# The mark of UTF-32 begins with that of UTF-16, so it goes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def read_xml(body: bytes, limit: int = MAX_REPLY_BYTES) -> Element:
    """Return the root element, with namespaces taken off all tags."""
    check_size(len(body), limit)
    builder = TreeBuilder()
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    # Entities can only be declared in a document type, and the parser sees it in any encoding.
    parser.StartDoctypeDeclHandler = _refuse
    parser.StartElementHandler = lambda tag, _: builder.start(tag.rpartition(" ")[2], {})
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(" ")[2])
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(_by_its_mark(body).lstrip(), True)
    except expat.ExpatError as error:
        problem = f"{expat.ErrorString(error.code)} at line {error.lineno}"
        raise MalformedError(f"the XML is cut off or damaged: {problem}") from None
    except MalformedError:
        raise
    except (LookupError, ValueError):
        raise MalformedError("the XML is in an encoding that cannot be read") from None
    return builder.close()


def _by_its_mark(body: bytes) -> bytes | str:
    """Let a byte-order mark overrule the declaration, which editors do not update."""
    for mark, encoding in _MARKS.items():
        if body.startswith(mark):
            return body.decode(encoding)
    return body


def _refuse(*_: object) -> NoReturn:
    raise MalformedError("XML with a document type or entity declarations is refused")
