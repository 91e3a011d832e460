"""The paper's algorithms, and its model of correlated links."""
