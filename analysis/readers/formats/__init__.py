"""One module for each format that loggers write. A file's content decides its format, never its name.

Every module offers the same two functions: `recognize` says whether a file is in its format, and `read` opens it.

    binary    recognize(stream) -> the format's name, or None     read(stream, file) -> a context that gives a LogFile
    text      recognize(head) -> bool                             read(text, head, format) -> a LogFile, or None

To add a format, write its module and add one line to `BINARY_FORMATS` or `TEXT_FORMATS` in `catalog`.

`workbook` is in neither list, because a workbook only contains tables: its `read` gives each sheet as text, which the
text formats then read. `internals` has the byte-level helpers of the binary formats.
"""
