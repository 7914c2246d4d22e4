"""The Gray image of an additive code, as a binary code that need not be linear."""
