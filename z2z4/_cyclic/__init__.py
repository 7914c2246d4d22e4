"""Cyclic codes with an odd number of quaternary coordinates."""
