2 3 2

0 1
-1 0
-1 -1
# tanner: format=qc orientation=as-written
