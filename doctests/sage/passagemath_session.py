"""The global names of a passagemath session, for ``sage -t --environment``."""

# The first binds Integer to Python's int, and the others put Sage's back; so the order matters.
# ruff: noqa: F403, I001
from passagemath_repl import *
from passagemath_gap import *
from passagemath_graphs import *
from passagemath_groups import *
from passagemath_modules import *
from passagemath_pari import *
