"""One module for each format that loggers write. `catalog` lists them and picks the right one."""
