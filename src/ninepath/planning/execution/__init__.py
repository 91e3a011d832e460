"""Rows answered here, in processes or on Dask."""
