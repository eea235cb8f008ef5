"""The paper's experiments, computed afresh, and the figures that it published."""
