"""The global names of a passagemath session, for ``sage -t --environment``."""

# ruff: noqa: F403
from passagemath_gap import *
from passagemath_graphs import *
from passagemath_groups import *
from passagemath_modules import *
from passagemath_pari import *
from passagemath_repl import *
