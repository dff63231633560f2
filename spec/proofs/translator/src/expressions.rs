//! Operators and control flow, in Rust's order of evaluation.

use crate::body::{Access, Block, Body, Value, construct, tuple, unit, value};
use crate::refuse;
use crate::types::{Ty, family, join, named};
use syn::{BinOp, Expr, Lit, RangeLimits, Result, UnOp, parse::ParseStream, spanned::Spanned};

fn boolean(term: impl Into<String>) -> Value {
    value(term, named("bool", []))
}

/// Whether a condition is `cfg!(debug_assertions)`, alone or followed by `&&`.
fn is_debug_only(condition: &Expr) -> bool {
    match condition {
        Expr::Binary(both) => matches!(both.op, BinOp::And(_)) && is_debug_only(&both.left),
        Expr::Macro(call) => {
            call.mac.path.is_ident("cfg") && call.mac.tokens.to_string() == "debug_assertions"
        }
        _ => false,
    }
}

impl Body<'_> {
    pub fn expr(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match expr {
            Expr::Paren(inner) => self.expr(&inner.expr)?,
            Expr::Path(path) if let Some(index) = self.variable(&path.path) => {
                if self.variables[index].access == Access::Borrowed {
                    return refuse(expr, "a second name for a `&mut`");
                }
                self.place(expr)?.value
            }
            Expr::Path(path) if path.qself.is_none() => self.item(&path.path)?,
            Expr::Field(_) | Expr::Index(_) => self.place(expr)?.value,
            Expr::Reference(to) if to.mutability.is_none() => self.place(&to.expr)?.value,
            Expr::Lit(literal) => match &literal.lit {
                Lit::Bool(truth) => boolean(truth.value.to_string()),
                Lit::Int(number) => {
                    let suffix = number.suffix();
                    let ty =
                        if suffix.is_empty() { self.solver.unknown() } else { named(suffix, []) };
                    let scope = if self.integer(expr, &ty)?.0 == "Signed" { "Z" } else { "nat" };
                    value(format!("{}%{scope}", number.base10_digits()), ty)
                }
                _ => return refuse(expr, "this literal"),
            },
            Expr::Unary(unary) => match unary.op {
                UnOp::Deref(_) => self.place(expr)?.value,
                UnOp::Not(_) => boolean(format!("(negb {})", self.condition(&unary.expr)?.term)),
                _ => {
                    let operand = self.expr(&unary.expr)?;
                    self.arithmetic(expr, "sub", &value("0%Z", operand.ty.clone()), &operand)?
                }
            },
            Expr::Binary(binary) => self.binary(binary)?,
            Expr::Cast(cast) => {
                let ty = self.scope.ty(&cast.ty)?;
                self.convert(&cast.expr, ty)?
            }
            Expr::Assign(assignment) => {
                let (new, place) = (self.expr(&assignment.right)?, self.place(&assignment.left)?);
                if place.variable.is_none() {
                    return refuse(expr, "an assignment to this");
                }
                self.unify(expr, &place.value.ty, &new.ty)?;
                self.assign(expr, &place, &new.term)?;
                unit()
            }
            Expr::Tuple(parts) if parts.elems.len() != 1 => {
                let parts = parts.elems.iter().map(|part| self.expr(part));
                let parts = parts.collect::<Result<Vec<_>>>()?;
                let ty = named("Tuple", parts.iter().map(|part| part.ty.clone()));
                value(tuple(parts.iter().map(|part| &part.term)), ty)
            }
            Expr::Range(range) => {
                let name = match (&range.start, range.limits, &range.end) {
                    (Some(_), RangeLimits::HalfOpen(_), Some(_)) => "Range",
                    (Some(_), RangeLimits::Closed(_), Some(_)) => "RangeInclusive",
                    (Some(_), RangeLimits::HalfOpen(_), None) => "RangeFrom",
                    (None, RangeLimits::HalfOpen(_), Some(_)) => "RangeTo",
                    _ => return refuse(expr, "this range"),
                };
                let ty = self.solver.unknown();
                let ends = range.start.iter().chain(&range.end).map(|end| self.typed(end, &ty));
                let ends = ends.collect::<Result<Vec<_>>>()?;
                value(construct(&format!("{name}_make"), ends), named(name, [ty]))
            }
            Expr::Struct(literal) if literal.rest.is_none() => {
                let ty = self.solver.unknown();
                let (constructor, fields) = self.constructor_of(&literal.path, &ty)?;
                let mut terms = vec![String::new(); fields.len()];
                for given in &literal.fields {
                    let index = fields.iter().position(|(name, _)| *name == given.member);
                    let Some(index) = index else { return refuse(given, "this field") };
                    terms[index] = self.typed(&given.expr, &fields[index].1)?;
                }
                value(construct(&constructor, terms), ty)
            }
            Expr::Call(call) => self.call(call)?,
            Expr::MethodCall(call) if call.turbofish.is_none() => self.method_call(call)?,
            Expr::Closure(closure) => {
                let types = (0..=closure.inputs.len()).map(|_| self.solver.unknown());
                let ty = named("Fn", types);
                value(self.closure(closure, &ty)?.0, ty)
            }
            Expr::Macro(call) => self.expand(&call.mac)?,
            Expr::Block(block) if block.label.is_none() => {
                let inner = self.nested(|body| body.statements(&block.block))?;
                self.branch(expr, "tt", vec![("_".into(), inner)])?
            }
            Expr::If(choice) if is_debug_only(&choice.cond) && choice.else_branch.is_none() => {
                unit()
            }
            Expr::If(choice) => self.choose(
                &choice.cond,
                |body| body.statements(&choice.then_branch),
                |body| {
                    choice.else_branch.as_ref().map_or(Ok(unit()), |(_, other)| body.expr(other))
                },
            )?,
            Expr::Match(choice) if choice.arms.iter().all(|arm| arm.guard.is_none()) => {
                let subject = self.expr(&choice.expr)?;
                let arms = choice.arms.iter();
                let arms =
                    arms.map(|arm| self.arm(&arm.pat, &subject.ty, |body| body.expr(&arm.body)));
                let arms = arms.collect::<Result<_>>()?;
                self.branch(expr, &subject.term, arms)?
            }
            Expr::ForLoop(each) => {
                let items = self.expr(&each.expr)?;
                let items = self.iterator(expr, items)?;
                let item = &items.ty.arguments()[0];
                let (pattern, round) =
                    self.arm(&each.pat, item, |body| body.statements(&each.body))?;
                let state = tuple(&self.names(&round.assigned));
                let round = format!("(fun '{pattern} '{state} => {})", round.yielding(&state));
                self.run(&state, &format!("for_each {} {state} {round}", items.term));
                unit()
            }
            Expr::While(each) => {
                let round = self.nested(|body| {
                    let go_on =
                        |body: &mut Self| body.statements(&each.body).map(|_| boolean("true"));
                    body.choose(&each.cond, go_on, |_| Ok(boolean("false")))
                })?;
                let state = tuple(&self.names(&round.assigned));
                let round = round.ending_with(std::slice::from_ref(&state));
                self.run(&state, &format!("repeat_while {state} (fun '{state} => {round})"));
                unit()
            }
            Expr::Return(exit) => {
                let result = exit.expr.as_ref().map_or(Ok(unit()), |result| self.expr(result))?;
                let (leave, ty) = (self.leave(expr, &result)?, self.solver.unknown());
                let flow = format!("@Return _ {} {leave}", self.coq(&ty));
                self.bind(&flow, ty, &[])
            }
            Expr::Try(attempt) => {
                let tried = self.expr(&attempt.expr)?;
                let (ty, other) = (self.solver.solve(&tried.ty), self.solver.unknown());
                let (good, bad, failure) = match (ty.name(), ty.arguments()) {
                    ("Option", _) => ("Some", "None", named("Option", [other])),
                    ("Result", [_, error]) => {
                        ("Ok", "(Err e)", named("Result", [other, error.clone()]))
                    }
                    _ => return refuse(expr, "`?` on this type"),
                };
                let leave = self.leave(expr, &value(bad, failure))?;
                let arms = format!("{good} v => Done v | {bad} => Return {leave}");
                self.bind(
                    &format!("match {} with {arms} end", tried.term),
                    ty.arguments()[0].clone(),
                    &[],
                )
            }
            _ => return refuse(expr, "this expression"),
        })
    }

    pub fn typed(&mut self, expr: &Expr, ty: &Ty) -> Result<String> {
        let found = self.expr(expr)?;
        self.unify(expr, &found.ty, ty)?;
        Ok(found.term)
    }

    fn condition(&mut self, expr: &Expr) -> Result<Value> {
        self.typed(expr, &named("bool", [])).map(boolean)
    }

    /// What an early exit with this result hands back.
    fn leave(&mut self, at: &Expr, result: &Value) -> Result<String> {
        let Some((ty, state)) = self.exit.clone() else { return refuse(at, "leaving an `FnMut`") };
        self.unify(at, &result.ty, &ty)?;
        self.effects += 1;
        Ok(tuple([&result.term].into_iter().chain(&state)))
    }

    fn arm(
        &mut self,
        pattern: &syn::Pat,
        ty: &Ty,
        inner: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<(String, Block)> {
        let mut text = String::new();
        let block = self.nested(|body| {
            text = body.pattern(pattern, ty)?;
            inner(body)
        })?;
        Ok((text, block))
    }

    fn branch(&mut self, at: &Expr, subject: &str, arms: Vec<(String, Block)>) -> Result<Value> {
        let ty = self.solver.unknown();
        arms.iter().try_for_each(|(_, arm)| self.unify(at, &arm.value.ty, &ty))?;
        let state = self.names(&arms.iter().flat_map(|(_, arm)| arm.assigned.clone()).collect());
        let arms =
            arms.iter().map(|(test, arm)| format!("\n| {test} => {}", arm.ending_with(&state)));
        Ok(self.bind(&format!("match {subject} with{} end", join(arms, "")), ty, &state))
    }

    fn choose(
        &mut self,
        condition: &Expr,
        then: impl FnOnce(&mut Self) -> Result<Value>,
        otherwise: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let (subject, first) = if let Expr::Let(test) = condition {
            let subject = self.expr(&test.expr)?;
            (subject.term, self.arm(&test.pat, &subject.ty, then)?)
        } else {
            (self.condition(condition)?.term, ("true".into(), self.nested(then)?))
        };
        let second = ("_".into(), self.nested(otherwise)?);
        self.branch(condition, &subject, vec![first, second])
    }

    /// The family and name of an integer type. Rust would take one that nothing settles for `i32`.
    pub fn integer(&self, at: &impl Spanned, ty: &Ty) -> Result<(&'static str, String)> {
        let ty = self.solver.solve(ty);
        match family(ty.name()) {
            Some(family) => Ok((family, ty.name().into())),
            None if !self.is_inferred => Ok(("", String::new())),
            None => refuse(at, "a number of this type, or of no stated type"),
        }
    }

    fn arithmetic(&mut self, at: &impl Spanned, name: &str, a: &Value, b: &Value) -> Result<Value> {
        self.unify(at, &a.ty, &b.ty)?;
        let (family, ty) = self.integer(at, &a.ty)?;
        let flow = format!("call ({family}_{name} {ty} {} {})", a.term, b.term);
        Ok(self.bind(&flow, a.ty.clone(), &[]))
    }

    /// `as` and `from`.
    pub fn convert(&mut self, expr: &Expr, to: Ty) -> Result<Value> {
        let (from, (family, name)) = (self.expr(expr)?, self.integer(expr, &to)?);
        if self.solver.solve(&from.ty).name() == "bool" {
            return Ok(value(format!("({family}_from_bool {})", from.term), to));
        }
        let source = self.integer(expr, &from.ty)?.0;
        Ok(self.bind(&format!("call ({family}_from_{source} {name} {})", from.term), to, &[]))
    }

    fn binary(&mut self, binary: &syn::ExprBinary) -> Result<Value> {
        let syn::ExprBinary { left, op, right, .. } = binary;
        let second = |body: &mut Self| body.condition(right);
        let name = match op {
            BinOp::And(_) | BinOp::Or(_) if matches!(**left, Expr::Let(_)) => {
                return refuse(binary, "a chain of `let`");
            }
            BinOp::And(_) => return self.choose(left, second, |_| Ok(boolean("false"))),
            BinOp::Or(_) => return self.choose(left, |_| Ok(boolean("true")), second),
            BinOp::Add(_) | BinOp::AddAssign(_) => "add",
            BinOp::Sub(_) | BinOp::SubAssign(_) => "sub",
            BinOp::Mul(_) | BinOp::MulAssign(_) => "mul",
            BinOp::Eq(_) | BinOp::Ne(_) => "eqb",
            BinOp::Lt(_) | BinOp::Gt(_) => "ltb",
            BinOp::Le(_) | BinOp::Ge(_) => "leb",
            _ => return refuse(op, "this operator"),
        };
        if let BinOp::AddAssign(_) | BinOp::SubAssign(_) | BinOp::MulAssign(_) = op {
            // Which side Rust evaluates first depends on references, so it must not matter.
            let effects = self.effects;
            let (operand, place) = (self.expr(right)?, self.place(left)?);
            if self.effects != effects || place.variable.is_none() {
                return refuse(binary, "a compound assignment whose sides assign or return");
            }
            let new = self.arithmetic(binary, name, &place.value, &operand)?;
            return self.assign(binary, &place, &new.term).map(|()| unit());
        }
        let (a, b) = (self.expr(left)?, self.expr(right)?);
        if let BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) = op {
            return self.arithmetic(binary, name, &a, &b);
        }
        self.unify(binary, &a.ty, &b.ty)?;
        let test = match self.integer(binary, &a.ty) {
            Ok(("Signed", _)) => format!("Z.{name}"),
            Err(_) if name == "eqb" => "equals".into(),
            other => other.map(|_| format!("Nat.{name}"))?,
        };
        Ok(boolean(match op {
            BinOp::Ne(_) => format!("(negb ({test} {} {}))", a.term, b.term),
            BinOp::Gt(_) | BinOp::Ge(_) => format!("({test} {} {})", b.term, a.term),
            _ => format!("({test} {} {})", a.term, b.term),
        }))
    }

    fn expand(&mut self, call: &syn::Macro) -> Result<Value> {
        if call.path.is_ident("cfg") && call.tokens.to_string() == "fuzzing" {
            Ok(boolean("false"))
        } else if call.path.is_ident("vec") {
            let (item, _, count): (Expr, syn::Token![;], Expr) =
                call.parse_body_with(|s: ParseStream| Ok((s.parse()?, s.parse()?, s.parse()?)))?;
            let (item, count) = (self.expr(&item)?, self.typed(&count, &named("usize", []))?);
            Ok(value(format!("(List.repeat {} {count})", item.term), named("Vec", [item.ty])))
        } else if call.path.is_ident("cast") {
            let (symbol, _, ty): (Expr, syn::Token![,], syn::Type) =
                call.parse_body_with(|s: ParseStream| Ok((s.parse()?, s.parse()?, s.parse()?)))?;
            let (symbol, ty) = (self.expr(&symbol)?, self.scope.ty(&ty)?);
            let term = format!("(cast {} {})", self.integer(call, &ty)?.1, symbol.term);
            Ok(value(term, named("Result", [ty, symbol.ty])))
        } else {
            refuse(call, "this macro")
        }
    }
}
