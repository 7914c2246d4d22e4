"""Pictures of neighbor graphs and of weight distributions. They need matplotlib, the extra ``[plot]``.

Examples
--------
>>> axes = z2z4.plot.neighbor_graph(neighbor_graph(4, 4))
>>> axes.figure.savefig("neighbors.png")
"""

from z2z4.plot._pictures import neighbor_graph, weight_distribution

__all__ = ["neighbor_graph", "weight_distribution"]
