//! Reads a demand formula.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = ("+" | "-") signed | atom ["^" signed]      so -p^2 is -(p^2), and 2^3^2 is 2^9
//! atom    = number | "p" | "q" | "T" | "(" sum ")" | function "(" sum {"," sum} ")"
//! ```

use std::str::FromStr;
use std::sync::Arc;

use crate::Error;
use crate::model::{Binary, Formula, Node, Unary};

/// The longest formula, in characters.
pub const MAX_FORMULA_LENGTH: usize = 500;
/// How deep brackets, signs and powers may nest.
pub const MAX_FORMULA_DEPTH: usize = 32;

struct Parser {
    letters: Vec<char>,
    at: usize,
    depth: usize,
}

/// Where, from 0, and what.
type Fault = (usize, String);

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let length = text.chars().count();
        if length > MAX_FORMULA_LENGTH {
            let cause = format!("a formula has at most {MAX_FORMULA_LENGTH} characters, and this has {length}");
            return Err(Error::Limit { key: "demand", cause });
        }
        let mut parser = Parser { letters: text.chars().map(plain).collect(), at: 0, depth: 0 };
        let root = parser.sum().and_then(|root| match parser.peek() {
            None => Ok(root),
            Some(')') => Err((parser.at, "this \")\" closes nothing".to_owned())),
            Some(_) => Err(parser.expected("an operator such as *")),
        });
        root.map(|root| Self(Arc::new(root))).map_err(|(at, cause)| Error::Formula {
            formula: text.to_owned(),
            position: at + 1,
            cause,
        })
    }
}

/// What pasting from a document brings.
fn plain(letter: char) -> char {
    match letter {
        '−' | '–' => '-',
        '×' | '·' | '⋅' => '*',
        '÷' => '/',
        'θ' => 'q',
        _ => letter,
    }
}

fn binary(operator: Binary, left: Node, right: Node) -> Node {
    Node::Binary(operator, Box::new(left), Box::new(right))
}

impl Parser {
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.letters.get(self.at).copied()
    }

    fn eat(&mut self, letter: char) -> bool {
        let found = self.peek() == Some(letter);
        self.at += usize::from(found);
        found
    }

    fn require(&mut self, letter: char) -> Result<(), Fault> {
        if self.eat(letter) { Ok(()) } else { Err(self.expected(&format!("\"{letter}\""))) }
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) {
        self.at += self.letters[self.at..].iter().take_while(|&&letter| wanted(letter)).count();
    }

    fn since(&self, start: usize) -> String {
        self.letters[start..self.at].iter().collect()
    }

    fn expected(&mut self, what: &str) -> Fault {
        let found = self.peek().map_or("the end".to_owned(), |letter| format!("\"{letter}\""));
        (self.at, format!("expected {what} but found {found}"))
    }

    fn sum(&mut self) -> Result<Node, Fault> {
        self.series([('+', Binary::Add), ('-', Binary::Subtract)], Self::product)
    }

    fn product(&mut self) -> Result<Node, Fault> {
        self.series([('*', Binary::Multiply), ('/', Binary::Divide)], Self::signed)
    }

    fn series(
        &mut self,
        operators: [(char, Binary); 2],
        operand: fn(&mut Self) -> Result<Node, Fault>,
    ) -> Result<Node, Fault> {
        let mut left = operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|(letter, _)| self.eat(*letter)) {
            left = binary(operator, left, operand(self)?);
        }
        Ok(left)
    }

    fn signed(&mut self) -> Result<Node, Fault> {
        if self.depth > MAX_FORMULA_DEPTH {
            return Err((self.at, format!("the formula nests more than {MAX_FORMULA_DEPTH} deep")));
        }
        self.depth += 1;
        let node = if self.eat('-') {
            Node::Unary(Unary::Negate, Box::new(self.signed()?))
        } else if self.eat('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.eat('^') { binary(Binary::Power, base, self.signed()?) } else { base }
        };
        self.depth -= 1;
        Ok(node)
    }

    fn atom(&mut self) -> Result<Node, Fault> {
        match self.peek() {
            Some('(') => self.bracketed(),
            Some('0'..='9' | '.') => self.number(),
            Some(letter) if letter.is_ascii_alphabetic() => self.named(),
            _ => Err(self.expected("a number, p, q, T, a function or \"(\"")),
        }
    }

    fn bracketed(&mut self) -> Result<Node, Fault> {
        self.require('(')?;
        let inner = self.sum()?;
        self.require(')').map(|()| inner)
    }

    fn number(&mut self) -> Result<Node, Fault> {
        let start = self.at;
        self.take_while(|letter| letter.is_ascii_digit() || letter == '.');
        if let ['e' | 'E', '0'..='9', ..] | ['e' | 'E', '+' | '-', '0'..='9', ..] = self.letters[self.at..] {
            self.at += 2;
            self.take_while(|letter| letter.is_ascii_digit());
        }
        let text = self.since(start);
        let value = crate::number::parse(&text);
        value.map(Node::Number).ok_or_else(|| (start, format!("\"{text}\" is not a finite number")))
    }

    fn named(&mut self) -> Result<Node, Fault> {
        let start = self.at;
        self.take_while(|letter| letter.is_ascii_alphanumeric());
        let function = match self.since(start).as_str() {
            "p" => return Ok(Node::Price),
            "q" => return Ok(Node::Quality),
            "T" => return Ok(Node::Period),
            "min" => return self.extremum(Binary::Min),
            "max" => return self.extremum(Binary::Max),
            "exp" => Unary::Exp,
            "log" => Unary::Log,
            "sqrt" => Unary::Sqrt,
            name => {
                let known =
                    "demand is hyperbolic, exponential, linear, or a formula in p, q, T, exp, log, sqrt, min and max";
                return Err((start, format!("{known}, but found \"{name}\"")));
            }
        };
        Ok(Node::Unary(function, Box::new(self.bracketed()?)))
    }

    fn extremum(&mut self, operator: Binary) -> Result<Node, Fault> {
        self.require('(')?;
        let mut node = self.sum()?;
        self.require(',')?;
        loop {
            node = binary(operator, node, self.sum()?);
            if !self.eat(',') {
                return self.require(')').map(|()| node);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_the_usual_precedence() {
        let cases = [
            ("-p^2", -9.0),
            ("2^3^2", 512.0),
            ("2^-1", 0.5),
            ("10-p-q", 3.0),
            ("24/p/q", 2.0),
            ("1+p*q", 13.0),
            ("T·(1 − p/θ)", 0.5),
            ("min(q, p, 5) + max(1e-1, .5)", 3.5),
            ("sqrt(q) * exp(log(1))", 2.0),
        ];
        for (text, expected) in cases {
            assert_eq!(text.parse::<Formula>().unwrap().0.at(3.0, 4.0, 2.0), expected, "{text}");
        }
    }

    #[test]
    fn an_error_points_at_its_place() {
        for (text, expected) in
            [("T/(1+p/x)", 8), ("T/(1+p", 7), ("2p", 2), ("p)", 2), ("1.2.3", 1), ("min(p)", 6), ("p*", 3)]
        {
            let error = text.parse::<Formula>().unwrap_err();
            assert!(matches!(error, Error::Formula { position, .. } if position == expected), "{text}: {error}");
        }
        assert!("2p".parse::<Formula>().unwrap_err().to_string().ends_with("\n  2p\n   ^"));
    }

    #[test]
    fn length_and_depth_are_limited() {
        let nested = |depth| format!("{}p{}", "(".repeat(depth), ")".repeat(depth)).parse::<Formula>();
        assert!(nested(MAX_FORMULA_DEPTH).is_ok());
        assert!(nested(MAX_FORMULA_DEPTH + 1).unwrap_err().to_string().contains("nests more than 32"));
        assert!(matches!("1+".repeat(251).parse::<Formula>(), Err(Error::Limit { .. })));
    }
}
