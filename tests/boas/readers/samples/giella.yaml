Config:
  hfst:
    Gen: generator.hfst

Tests:
  Noun - ręka: # a comment
    ręka+N+Sg+Nom: ręka
    ręka+N+Sg+Loc: ręce
    ręka+N+Sg+Loc: ręku
    ręka+N+Pl+Ins: [rękami, rękoma]
  Noun - drzwi:
    drzwi+N+Sg+Nom: []
    drzwi+N+Pl+Ins: [drzwiami, ~drzwiąma]
  Others:
    no+Interj: no
    mały+A+Sg+Nom: mały
