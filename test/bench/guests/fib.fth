\ Recursive Fibonacci: fib(32).
: fib ( n -- f )  DUP 2 < IF EXIT ENDIF  DUP 1- fib  SWAP 2 - fib + ;
32 fib . CR
