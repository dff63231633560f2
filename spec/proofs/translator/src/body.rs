//! A function's body as a sequence of Coq bindings. Assigning to a variable binds its name anew,
//! and a nested block hands back, after its value, the variables that it assigned.

use crate::program::Program;
use crate::types::{Scope, Solver, Ty, join, named};
use crate::{Needs, refuse};
use std::{collections::BTreeSet, mem};
use syn::{Expr, Pat, Result, Stmt, UnOp, spanned::Spanned};

/// A Coq term that cannot fail, and that no later assignment changes.
#[derive(Clone)]
pub struct Value {
    pub term: String,
    pub ty: Ty,
}

pub fn value(term: impl Into<String>, ty: Ty) -> Value {
    Value { term: term.into(), ty }
}

pub fn unit() -> Value {
    value("tt", named("Tuple", []))
}

pub fn tuple<'a>(terms: impl IntoIterator<Item = &'a String>) -> String {
    let terms = join(terms, ", ");
    if terms.is_empty() { "tt".into() } else { format!("({terms})") }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Fixed,
    Mutable,
    /// A `&mut` parameter. It is never a value by itself, so it has no alias.
    Borrowed,
}

pub struct Variable {
    rust: String,
    pub coq: String,
    pub ty: Ty,
    pub access: Access,
}

pub struct Block {
    code: String,
    pub value: Value,
    /// The variables from outside the block that it assigns.
    pub assigned: BTreeSet<usize>,
}

impl Block {
    pub fn yielding(&self, term: &str) -> String {
        format!("({}\nDone {term})", self.code).replace('\n', "\n  ")
    }

    pub fn ending_with(&self, state: &[String]) -> String {
        self.yielding(&tuple([&self.value.term].into_iter().chain(state)))
    }
}

enum Step {
    /// A constructor, how many fields it has, and which one is meant.
    Field(String, usize, usize),
    Index(String),
    Slice,
}

/// What an expression names: a part of a variable, or of a temporary, with its present value.
pub struct Place {
    pub variable: Option<usize>,
    steps: Vec<Step>,
    pub value: Value,
}

/// Takes `whole` apart into `f0`, `f1` and so on, and gives `result`.
fn with_fields(whole: &str, constructor: &str, count: usize, result: &str) -> String {
    let pattern = construct(constructor, (0..count).map(|index| format!("f{index}")));
    format!("(match {whole} with {pattern} => {result} end)")
}

/// A tuple's constructor has no name.
pub fn construct(constructor: &str, fields: impl IntoIterator<Item = String>) -> String {
    match constructor {
        "" => tuple(&Vec::from_iter(fields)),
        _ => format!("({constructor} {})", join(fields, " ")),
    }
}

pub struct Body<'a> {
    pub program: &'a Program,
    pub module: &'a str,
    pub scope: Scope<'a>,
    pub solver: &'a mut Solver,
    pub needs: &'a mut Needs,
    pub is_inferred: bool,
    pub variables: Vec<Variable>,
    /// The type of a `return`, and the variables that go back with it.
    pub exit: Option<(Ty, Vec<String>)>,
    /// Counts assignments and exits.
    pub effects: usize,
    code: String,
    assigned: BTreeSet<usize>,
    temporaries: usize,
}

impl<'a> Body<'a> {
    pub fn new(
        program: &'a Program,
        module: &'a str,
        scope: Scope<'a>,
        solver: &'a mut Solver,
        needs: &'a mut Needs,
        is_inferred: bool,
    ) -> Self {
        let (variables, exit, effects, code, assigned, temporaries) = Default::default();
        Self {
            program,
            module,
            scope,
            solver,
            needs,
            is_inferred,
            variables,
            exit,
            effects,
            code,
            assigned,
            temporaries,
        }
    }

    pub fn coq(&mut self, ty: &Ty) -> String {
        self.solver.solve(ty).coq(self.program, self.needs)
    }

    pub fn unify(&mut self, at: &impl Spanned, a: &Ty, b: &Ty) -> Result<()> {
        if self.solver.unify(a, b) { Ok(()) } else { refuse(at, "a value of this type here") }
    }

    pub fn temporary(&mut self) -> String {
        self.temporaries += 1;
        format!("t{}", self.temporaries)
    }

    pub fn define(&mut self, pattern: &str, term: &str) {
        self.code += &format!("\nlet '{pattern} := {term} in");
    }

    /// Runs `flow`, which gives a value and then new values for `state`.
    pub fn bind(&mut self, flow: &str, ty: Ty, state: &[String]) -> Value {
        let term = self.temporary();
        self.run(&tuple([&term].into_iter().chain(state)), flow);
        value(term, ty)
    }

    pub fn run(&mut self, pattern: &str, flow: &str) {
        self.code += &format!("\nlet* {pattern} := {flow} in");
    }

    pub fn names(&self, variables: &BTreeSet<usize>) -> Vec<String> {
        variables.iter().map(|&index| self.variables[index].coq.clone()).collect()
    }

    pub fn variable(&self, path: &syn::Path) -> Option<usize> {
        self.variables.iter().rposition(|variable| path.is_ident(&variable.rust))
    }

    /// Translates something that has a scope of its own, and emits nothing yet.
    pub fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Block> {
        let (code, assigned) = (mem::take(&mut self.code), mem::take(&mut self.assigned));
        let outer = self.variables.len();
        let value = inner(self)?;
        self.variables.truncate(outer);
        let mut assigned = mem::replace(&mut self.assigned, assigned);
        assigned.retain(|&index| index < outer);
        self.assigned.extend(&assigned);
        Ok(Block { code: mem::replace(&mut self.code, code), value, assigned })
    }

    /// Declares a pattern's variables. Each gets one more prime than any that it shadows.
    pub fn pattern(&mut self, pattern: &Pat, ty: &Ty) -> Result<String> {
        let (constructor, fields, parts) = match pattern {
            Pat::Wild(_) => return Ok("_".into()),
            Pat::Reference(to) if to.mutability.is_none() => return self.pattern(&to.pat, ty),
            Pat::Type(typed) => {
                let stated = self.scope.ty(&typed.ty)?;
                self.unify(typed, ty, &stated)?;
                return self.pattern(&typed.pat, ty);
            }
            Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none() => {
                let rust = name.ident.to_string();
                if self.program.is_constant(self.module, &rust) {
                    return refuse(name, "a constant here");
                }
                if rust.starts_with(char::is_uppercase) {
                    return Ok(self.constructor_of(&name.ident.clone().into(), ty)?.0);
                }
                let shadowed = self.variables.iter().filter(|other| other.rust == rust).count();
                let coq = rust.clone() + &"'".repeat(shadowed + 1);
                let access =
                    if name.mutability.is_some() { Access::Mutable } else { Access::Fixed };
                self.variables.push(Variable { rust, coq: coq.clone(), ty: ty.clone(), access });
                return Ok(coq);
            }
            Pat::Tuple(parts) if parts.elems.len() != 1 => {
                let types = Vec::from_iter(parts.elems.iter().map(|_| self.solver.unknown()));
                self.unify(pattern, ty, &named("Tuple", types.clone()))?;
                (String::new(), types, &parts.elems)
            }
            Pat::TupleStruct(variant) => {
                let (constructor, fields) = self.constructor_of(&variant.path, ty)?;
                (constructor, fields.into_iter().map(|field| field.1).collect(), &variant.elems)
            }
            _ => return refuse(pattern, "this pattern"),
        };
        let parts = parts.iter().zip(&fields).map(|(part, ty)| self.pattern(part, ty));
        Ok(construct(&constructor, parts.collect::<Result<Vec<_>>>()?))
    }

    pub fn statements(&mut self, block: &syn::Block) -> Result<Value> {
        let mut last = unit();
        for statement in &block.stmts {
            last = match statement {
                Stmt::Expr(expr, None) | Stmt::Expr(expr @ Expr::Return(_), _) => {
                    self.expr(expr)?
                }
                Stmt::Expr(expr, Some(_)) => self.expr(expr).map(|_| unit())?,
                Stmt::Macro(call) if call.mac.path.is_ident("debug_assert") => unit(),
                Stmt::Local(local) if let Some(init) = &local.init => {
                    let given = self.expr(&init.expr)?;
                    let otherwise = init.diverge.as_ref().map(|(_, otherwise)| otherwise);
                    let otherwise =
                        otherwise.map(|e| self.nested(|body| body.expr(e))).transpose()?;
                    let outer = self.variables.len();
                    let pattern = self.pattern(&local.pat, &given.ty)?;
                    let term = format!("({} : {})", given.term, self.coq(&given.ty));
                    if let Some(otherwise) = otherwise {
                        let new = tuple(self.variables[outer..].iter().map(|new| &new.coq));
                        let leave = format!("let* _ := {} in Panic", otherwise.yielding("tt"));
                        let arms = format!("{pattern} => Done {new} | _ => {leave}");
                        self.run(&new, &format!("match {term} with {arms} end"));
                    } else {
                        self.define(&pattern, &term);
                    }
                    unit()
                }
                _ => return refuse(statement, "this statement"),
            };
        }
        Ok(last)
    }

    pub fn place(&mut self, expr: &Expr) -> Result<Place> {
        match expr {
            Expr::Paren(inner) => self.place(&inner.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => self.place(&unary.expr),
            Expr::Path(path) if let Some(index) = self.variable(&path.path) => {
                let Variable { coq, ty, access, .. } = &self.variables[index];
                let mut value = value(coq, ty.clone());
                if *access != Access::Fixed {
                    let copy = self.temporary();
                    self.define(&copy, &mem::replace(&mut value.term, copy.clone()));
                }
                Ok(Place { variable: Some(index), steps: Vec::new(), value })
            }
            Expr::Field(field) => {
                let mut place = self.place(&field.base)?;
                let ty = self.solver.solve(&place.value.ty);
                let (constructor, fields) = if ty.name() == "Tuple" {
                    let members = (0..).map(|index: usize| syn::Member::from(index));
                    (String::new(), members.zip(ty.arguments().iter().cloned()).collect())
                } else {
                    self.variant(field, ty.name(), "make", &ty)?
                };
                let Some(index) = fields.iter().position(|(name, _)| *name == field.member) else {
                    return refuse(field, "this field");
                };
                let part = format!("f{index}");
                let term = with_fields(&place.value.term, &constructor, fields.len(), &part);
                place.value = value(term, fields[index].1.clone());
                place.steps.push(Step::Field(constructor, fields.len(), index));
                Ok(place)
            }
            Expr::Index(index) => {
                let (mut place, effects) = (self.place(&index.expr)?, self.effects);
                let subscript = self.expr(&index.index)?;
                if self.effects != effects {
                    return refuse(index, "an index that assigns or returns");
                }
                place.value = self.subscript(index, "index", &place.value, &subscript)?;
                let is_one = self.solver.solve(&subscript.ty).name() == "usize";
                place.steps.push(if is_one { Step::Index(subscript.term) } else { Step::Slice });
                Ok(place)
            }
            _ => Ok(Place { variable: None, steps: Vec::new(), value: self.expr(expr)? }),
        }
    }

    /// A change to a temporary is lost, as in Rust.
    pub fn assign(&mut self, at: &impl Spanned, place: &Place, term: &str) -> Result<()> {
        let Some(index) = place.variable else { return Ok(()) };
        let Variable { coq, access: Access::Mutable | Access::Borrowed, .. } =
            &self.variables[index]
        else {
            return refuse(at, "a change to what is not `mut`");
        };
        let name = coq.clone();
        let whole = self.replaced(at, &name, &place.steps, term)?;
        self.define(&name, &whole);
        self.assigned.insert(index);
        self.effects += 1;
        Ok(())
    }

    /// `whole`, with `new` at the end of `steps`.
    fn replaced(
        &mut self,
        at: &impl Spanned,
        whole: &str,
        steps: &[Step],
        new: &str,
    ) -> Result<String> {
        match steps {
            [] => Ok(new.into()),
            [Step::Field(constructor, count, index), rest @ ..] => {
                let old = with_fields(whole, constructor, *count, &format!("f{index}"));
                let mut fields = Vec::from_iter((0..*count).map(|index| format!("f{index}")));
                fields[*index] = self.replaced(at, &old, rest, new)?;
                Ok(with_fields(whole, constructor, *count, &construct(constructor, fields)))
            }
            [Step::Index(index), rest @ ..] => {
                let old = self.temporary();
                if !rest.is_empty() {
                    self.run(&old, &format!("call (index_usize {whole} {index})"));
                }
                Ok(format!("(store {whole} {index} {})", self.replaced(at, &old, rest, new)?))
            }
            [Step::Slice, ..] => refuse(at, "a change to a slice of a slice"),
        }
    }
}
