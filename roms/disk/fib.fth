\ The 20th Fibonacci number, by recursion.

\ A word's own name inside it is a recursive call.
: fib ( n -- f )
  DUP 2 < IF EXIT ENDIF
  DUP 1- fib  SWAP 2 - fib + ;

\ The dot prints a space as well; this prints the digits alone.
: digits ( n -- )  10 /MOD ?DUP IF digits ENDIF  48 + EMIT ;

20 fib digits CR
