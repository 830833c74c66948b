# Parts with `numbered: 2` number their chapters and sections, counting on from the part before.
format: jb-book
root: book/welcome
parts:
  - caption: Back matter
    chapters:
      - file: book/bibliography
