# A triangle with a tail
graph [
  directed 0
  node [ id "a" label "C" ]
  node [ id "b" label "C" ]
  node [ id "c" label "N" ]
  node [ id "d" label "O" ]
  edge [ source "a" target "b" value 1.5 ]
  edge [ source "b" target "c" value 2 ]
  edge [ source "c" target "a" value 1 ]
  edge [ source "c" target "d" value 0.5 ]
]
