"""Walks through the self-dual codes of a space: graphs, classification and search."""
