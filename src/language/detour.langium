// One grammar for both problems; the first keyword decides which statements apply.
// No word is reserved: syntax/clauses.ts tells a keyword from a name by where it stands.
grammar Detour

entry ModelFile:
    header=Header statements+=Statement*;

Header:
    kind=('cvrp' | 'sscflp') title=(ID | STRING)?;

Statement:
    Import | Depot | Vehicles | Capacity | Distance | Customer | Facility | Table | Service | PlanBlock | SolveBlock;

Import:
    'import' file=STRING ('format' format=ID)?;

Depot:
    end?='end'? 'depot' name=(ID | STRING) Position?;

Vehicles:
    'vehicles' (unlimited?='unlimited' | (exactly?='exactly' | 'at' 'most')? count=NUMBER);

Capacity:
    'capacity' capacity=NUMBER;

Distance:
    'distance' (
        metric=('euclidean' | 'manhattan' | 'geographic') ('round' rounding=('nearest' | 'up' | 'down'))?
        | 'matrix' (TableFile Columns? | '{' rows+=MatrixRow* '}')
    );

Customer:
    'customer' name=(ID | STRING) Position? 'demand' demand=NUMBER;

Facility:
    'facility' name=(ID | STRING) Position? 'capacity' capacity=NUMBER 'cost' cost=NUMBER;

Table:
    of=('customers' | 'facilities') TableFile Columns?;

Service:
    'service' (
        rate=NUMBER 'per' perUnit?='unit'? 'distance'
        | 'matrix' (TableFile (PerUnit Columns? | Columns PerUnit?)? | '{' rows+=MatrixRow* '}' PerUnit?)
    );

fragment PerUnit:
    'per' perUnit?='unit';

fragment TableFile:
    'from' file=STRING ('sheet' sheet=STRING)?;

fragment Columns:
    '{' columns+=Column* '}';

// The keys depend on the statement, and come from syntax/statements.ts.
Column:
    key=ID header=STRING;

fragment Position:
    'at' '(' x=NUMBER ',' y=NUMBER ')';

MatrixRow:
    name=(ID | STRING) ':' runs+=NUMBERS*;

PlanBlock:
    'plan' '{' parts+=PlanPart* '}';

PlanPart:
    Route | Opening;

Route:
    'route' (stops+=(ID | STRING) (',' stops+=(ID | STRING))*)?;

Opening:
    'open' facility=(ID | STRING) (':' (stops+=(ID | STRING) (',' stops+=(ID | STRING))*)?)?;

SolveBlock:
    'solve' '{' settings+=Setting* '}';

// The names and values of options come from the option table, not from the grammar.
Setting:
    name=OPTION (word=ID | number=NUMBER unit=(ID | '%')?);

terminal NUMBER returns number: /[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?/;
// A line of a matrix is one token, so that a million numbers are not a million nodes.
terminal NUMBERS returns string: NUMBER (/[ \t]+/ NUMBER)*;
terminal ID: /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_\u200c\u200d]*([-'’][\p{L}\p{M}\p{N}_\u200c\u200d]+)*/u;
terminal OPTION: /[\p{L}_][\p{L}\p{N}_-]*([ \t]+\p{L}+)?/u;
terminal STRING: /"(\\.|[^"\\\r\n])*"/;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
