"""Compiled loops over packed words, built from cython_ext/. They validate nothing."""
