\ Running target words at build time: an inner interpreter over the target's memory.
\
\ This is how the kernel's own immediate and defining words compile the kernel. A word that has a
\ twin, a host word of the same name, runs that in its place. The data stack is the host's.

variable ip ( -- a-addr )
256 constant max-returns ( -- u )
create returns ( -- a-addr )  max-returns cells allot
variable #returns ( -- a-addr )

: return-item ( u -- a-addr )
  #returns @ swap - 1-  dup max-returns u< 0= if s" the return stack is out of bounds" fail then
  cells returns + ;

: push-return ( x -- ) 1 #returns +!  0 return-item ! ;
: pop-return ( -- x ) 0 return-item @  -1 #returns +! ;
: too-early ( -- )
  ip @ awaited symbol-name s" a word that runs at build time needs one that is not defined yet" fail-with ;

: operand ( -- x ) ip @ mark c@ if too-early then  ip @ t@  /cell ip +! ;

: dispatch ( i*x xt -- j*x )
  begin
    dup mark c@ ?dup if nip run-twin exit then
    dup t@ case
      docol of ip @ push-return body ip ! exit endof
      dovar of body exit endof
      docon of body t@ exit endof
      dovalue of body t@ exit endof
      dofield of >does t@ + exit endof
      dodoes of dup body swap >does t@ endof
      dodefer of body t@ endof
      drop t-name s" cannot run at build time" fail-with
    endcase
  again ;

: next ( i*x -- j*x )
  ip @ mark c@ dup 1 no-twin within if /cell ip +! run-twin else drop operand dispatch then ;

: simulate ( i*x xt -- j*x ) ip @ >r  0 ip !  dispatch  begin ip @ while next repeat  r> ip ! ;
