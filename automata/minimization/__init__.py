"""The minimization algorithms, one to a module, and the steps that they share."""
