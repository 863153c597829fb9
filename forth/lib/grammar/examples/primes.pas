program Primes(output);
{ The sieve of Eratosthenes. }
const limit = 200;
type
  range = 100..200;
  kind = (prime, composite);
  entry = record
    value: integer;
    case sort: kind of
      prime: ();
      composite: (factor: integer;);
  end;
var
  table: array [2..limit] of entry;
  i: integer;

procedure Strike(step: integer); forward;

function Square(n: integer): integer;
begin Square := n * n end;

procedure Strike;
  var n: integer;
begin
  n := Square(step);
  while n <= limit do
    begin
      with table[n] do begin sort := composite; factor := step end;
      n := n + step
    end
end;

BEGIN (* the case of letters does not count *)
  for i := 2 to limit do table[i].sort := prime;
  for i := 2 to limit do
    case table[i].sort of
      prime: begin
        Strike(i);
        if i in [100..200] then if odd(i) then writeln(i:4, ' isn''t small', i / 1.5e2) else
      end;
      composite: ;
    end
END.
