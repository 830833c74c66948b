"""Tables in and out: text and workbooks to a problem, and problems and plans back again."""
