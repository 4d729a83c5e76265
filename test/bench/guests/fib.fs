\ Recursive Fibonacci: fib(32).
: fib ( n -- f )  dup 2 < if exit then  dup 1- recurse  swap 2 - recurse + ;
32 fib . cr bye
