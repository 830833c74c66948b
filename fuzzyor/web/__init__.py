"""What the rendered book asks of the package, through Pyodide: JSON in, and JSON out."""
