"""Reading and writing files: one module a format, over one table reader."""
