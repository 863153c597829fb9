\ Running target words during the build: an inner interpreter over the target's memory.
\
\ This is how the kernel's own IF and VARIABLE compile the kernel. It is also the whole of a threaded Forth
\ machine in a few lines: next fetches an xt from where ip points, and dispatch does what its code field
\ says. A word that has a twin runs that instead. The data stack is the host's.

variable ip ( -- a-addr )  \ The instruction pointer: the target cell that is run next, or 0.
256 constant max-returns ( -- u )
create returns ( -- a-addr )  max-returns cells allot  \ The simulated return stack.
variable #returns ( -- a-addr )

: return-item ( u -- a-addr )
  \ The address of item u of the return stack; 0 is the top.
  #returns @ swap - 1-  dup max-returns u< 0= if s" the return stack is out of bounds" fail then
  cells returns + ;

: push-return ( x -- ) 1 #returns +!  0 return-item ! ;
: pop-return ( -- x ) 0 return-item @  -1 #returns +! ;

: fail-to-run ( c-addr u -- )
  \ Fail, because the word of this name can run only in the finished kernel.
  advise-running-later  s" cannot run at build time" fail-with ;

: fail-not-defined-yet ( -- )
  \ Fail, because the cell that is to be run is a forward reference.
  ip @ awaited-symbol symbol-name s" a word that runs at build time needs one that is not defined yet" fail-with ;

: operand ( -- x )
  \ Fetch the cell that ip points at, and step past it.
  ip @ twin-mark c@ if fail-not-defined-yet then  ip @ t@  /cell ip +! ;

: dispatch ( i*x xt -- j*x )
  \ Start the target word xt. For a colon definition, that only saves ip and points it at the body. A DOES>
  \ word or a deferred word leads to another xt, so the loop goes round again.
  begin
    dup twin-mark c@ ?dup if nip run-twin exit then
    dup t@ case
      docol of ip @ push-return body ip ! exit endof
      dovar of body exit endof
      docon of body t@ exit endof
      dovalue of body t@ exit endof
      dofield of >does t@ + exit endof
      dodoes of dup body swap >does t@ endof
      dodefer of body t@ endof
      drop t-name fail-to-run
    endcase
  again ;

: next ( i*x -- j*x )
  \ Take one step. A forward reference can be run if the word that it waits for has a twin.
  ip @ twin-mark c@ dup 1 no-twin within if /cell ip +! run-twin else drop operand dispatch then ;

: simulate ( i*x xt -- j*x )
  \ Run the target word xt to its end. It returns to address 0, which stops the loop.
  ip @ >r  0 ip !  dispatch  begin ip @ while next repeat  r> ip ! ;
