"""Nerode, the product around the theory. Its public interface is its commands and routes."""

__version__ = "1.1.0"
