//! Paths, constructors, closures and calls.

use crate::body::{Access, Body, Place, Value, construct, tuple, value};
use crate::program::{Item, Kind};
use crate::refuse;
use crate::types::{Scope, Ty, family, join, named};
use std::mem;
use syn::{Expr, Member, Path, Result, spanned::Spanned};

type Constructor = (String, Vec<(Member, Ty)>);

impl<'a> Body<'a> {
    /// `name` or `prefix::name`, with `Self` spelt out.
    fn split(&self, path: &Path) -> Result<(Option<String>, String)> {
        let mut names = path.segments.iter().rev().map(|segment| match &self.scope.self_type {
            Some(ty) if segment.ident == "Self" => ty.name().into(),
            _ => segment.ident.to_string(),
        });
        let is_plain = path.segments.iter().all(|segment| segment.arguments.is_none());
        match (names.next(), names.next(), names.next()) {
            (Some(name), prefix, None) if is_plain => Ok((prefix, name)),
            _ => refuse(path, "this path"),
        }
    }

    /// The constructor and fields of a variant of `ty`, which is called `data`.
    pub fn variant(
        &mut self,
        at: &impl Spanned,
        data: &str,
        name: &str,
        ty: &Ty,
    ) -> Result<Constructor> {
        if let Some(item @ Item { kind: Kind::Data(variants), .. }) = self.program.global(data)
            && let Some((_, fields)) = variants.iter().find(|variant| variant.0 == name)
        {
            let mut scope = Scope::new(self.program, item)?;
            let fill = self.solver.instantiate(&scope);
            let arguments = scope.parameters.iter().map(|name| Ty::Parameter(name.clone()));
            self.unify(at, ty, &fill(&named(data, arguments)))?;
            self.needs.insert(item.coq());
            let types = fields.iter().map(|field| Ok(fill(&scope.ty(&field.ty)?)));
            let fields = fields.members().zip(types.collect::<Result<Vec<_>>>()?);
            return Ok((format!("{}_{name}", item.coq()), fields.collect()));
        }
        refuse(at, "this name")
    }

    pub fn constructor_of(&mut self, path: &Path, ty: &Ty) -> Result<Constructor> {
        let (prefix, name) = self.split(path)?;
        match (prefix, name.as_str()) {
            (Some(data), _) => self.variant(path, &data, &name, ty),
            (None, "Some" | "None") => self.variant(path, "Option", &name, ty),
            (None, "Ok" | "Err") => self.variant(path, "Result", &name, ty),
            (None, _) => self.variant(path, &name, "make", ty),
        }
    }

    fn method(&self, owner: &str, name: &str) -> Option<&'a Item> {
        let item = self.program.global(&format!("{}_{name}", family(owner).unwrap_or(owner)));
        item.filter(|item| matches!(item.kind, Kind::Function(..)))
    }

    fn function(&self, path: &Path) -> Result<Option<&'a Item>> {
        let (prefix, name) = self.split(path)?;
        let method = prefix.as_ref().and_then(|owner| self.method(owner, &name));
        Ok(method.or(self.program.function(self.module, prefix.as_deref(), &name)))
    }

    /// A constant, or a variant with no fields.
    pub fn item(&mut self, path: &Path) -> Result<Value> {
        if let Some(constant) = self.function(path)? {
            return self.apply(path, constant, None, None, &[]);
        }
        let ty = self.solver.unknown();
        match self.constructor_of(path, &ty)? {
            (constructor, fields) if fields.is_empty() => Ok(value(constructor, ty)),
            _ => refuse(path, "a constructor that is not called"),
        }
    }

    pub fn call(&mut self, call: &syn::ExprCall) -> Result<Value> {
        let Expr::Path(syn::ExprPath { path, qself: None, .. }) = &*call.func else {
            return refuse(call, "a call of this");
        };
        let arguments = Vec::from_iter(&call.args);
        if self.variable(path).is_some() {
            let callee = self.place(&call.func)?;
            let ty = self.solver.solve(&callee.value.ty);
            let ("Fn" | "FnMut", [inputs @ .., output]) = (ty.name(), ty.arguments()) else {
                return refuse(call, "a call of this");
            };
            let terms = arguments.iter().zip(inputs).map(|(given, ty)| self.typed(given, ty));
            let terms = join(terms.collect::<Result<Vec<_>>>()?, " ");
            if ty.name() == "Fn" {
                return Ok(self.bind(
                    &format!("call ({} {terms})", callee.value.term),
                    output.clone(),
                    &[],
                ));
            }
            let (state, name) = (self.temporary(), &self.variables[callee.variable.unwrap()].coq);
            let flow = format!("call ({name}step {terms} {name})");
            let result = self.bind(&flow, output.clone(), std::slice::from_ref(&state));
            return self.assign(call, &callee, &state).map(|()| result);
        }
        let (prefix, name) = self.split(path)?;
        let integer = prefix.filter(|prefix| family(prefix).is_some()).map(|name| named(&name, []));
        if let (Some(ty), "from", [argument]) = (&integer, name.as_str(), &arguments[..]) {
            return self.convert(argument, ty.clone());
        }
        if let Some(function) = self.function(path)? {
            return self.apply(call, function, integer, None, &arguments);
        }
        let ty = self.solver.unknown();
        let (constructor, fields) = self.constructor_of(path, &ty)?;
        let terms = arguments.iter().zip(&fields).map(|(given, (_, ty))| self.typed(given, ty));
        Ok(value(construct(&constructor, terms.collect::<Result<Vec<_>>>()?), ty))
    }

    pub fn method_call(&mut self, call: &syn::ExprMethodCall) -> Result<Value> {
        let (mut receiver, name) = (self.place(&call.receiver)?, call.method.to_string());
        let (ty, arguments) = (self.solver.solve(&receiver.value.ty), Vec::from_iter(&call.args));
        // A trait's method, on a parameter that has the trait or a type that implements it.
        let has = |item: &&Item| {
            let is_it =
                |bound: &Ty| bound.name() == item.name && bound.arguments().last() == Some(&ty);
            let instance = self.program.global(&format!("{}_{}", ty.name(), item.name));
            matches!(item.kind, Kind::Trait(_))
                && (instance.is_some() || self.scope.bounds.iter().any(is_it))
        };
        let mut traits = self.program.items.values().filter(has);
        let found = self.method(ty.name(), &name);
        let found = found.or_else(|| traits.find_map(|item| self.method(&item.name, &name)));
        let method = match (found, ty.name(), name.as_str(), &arguments[..]) {
            (Some(method), ..) => method,
            (_, _, "clone", []) => return Ok(receiver.value),
            (_, "Vec", "get", [index]) => {
                let index = self.expr(index)?;
                return self.subscript(call, "get", &receiver.value, &index);
            }
            (_, owner, ..)
                if owner != "Vec"
                    && let Some(method) = self.method("Iter", &name) =>
            {
                receiver.value = self.iterator(call, receiver.value)?;
                method
            }
            _ => return refuse(&call.method, "this method, on this type"),
        };
        let access = receiver.variable.map_or(Access::Fixed, |index| self.variables[index].access);
        if access == Access::Borrowed && name == "into_iter" {
            return refuse(call, "iteration over a `&mut`");
        }
        if access != Access::Fixed && method.name.starts_with("Iter_") {
            return refuse(call, "an iterator that can be used again");
        }
        self.apply(call, method, None, Some(receiver), &arguments)
    }

    /// `slice[index]` or `slice.get(index)`.
    pub fn subscript(
        &mut self,
        at: &impl Spanned,
        how: &str,
        slice: &Value,
        index: &Value,
    ) -> Result<Value> {
        let (item, position) = (self.solver.unknown(), self.solver.solve(&index.ty));
        self.unify(at, &slice.ty, &named("Vec", [item.clone()]))?;
        let (kind, number, part) = match (position.name(), position.arguments()) {
            (kind, [end]) if kind.starts_with("Range") => (kind, end, slice.ty.clone()),
            _ => ("usize", &position, item),
        };
        self.unify(at, number, &named("usize", []))?;
        let ty = if how == "get" { named("Option", [part]) } else { part };
        Ok(self.bind(&format!("call ({how}_{kind} {} {})", slice.term, index.term), ty, &[]))
    }

    /// The list of all that `source` would yield.
    pub fn iterator(&mut self, at: &impl Spanned, source: Value) -> Result<Value> {
        let ty = self.solver.solve(&source.ty);
        let (flow, item) =
            match (self.method(ty.name(), "into_iter"), self.method(ty.name(), "next")) {
                (Some(method), _) if method.module == "std" => {
                    (method.coq(), ty.arguments()[0].clone())
                }
                (None, Some(next @ Item { kind: Kind::Function(signature, _), .. }))
                    if self.program.global(&format!("{}_Iterator", ty.name())).is_some() =>
                {
                    let mut scope = Scope::new(self.program, next)?;
                    let ((inputs, output), fill) =
                        (scope.signature(signature)?, self.solver.instantiate(&scope));
                    self.unify(at, &ty, &fill(&inputs[0].ty))?;
                    self.needs.insert(next.coq());
                    (format!("drain {}", next.coq()), fill(&output.arguments()[0]))
                }
                _ => return refuse(at, "iteration over this type"),
            };
        Ok(self.bind(&format!("call ({flow} {})", source.term), named("Iter", [item]), &[]))
    }

    /// The closure's term, and the tuple of the variables that it assigns.
    pub fn closure(&mut self, closure: &syn::ExprClosure, ty: &Ty) -> Result<(String, String)> {
        let (output, inputs) = ty.arguments().split_last().expect("a closure has a result");
        let is_plain = closure.capture.is_none() && closure.asyncness.is_none();
        if !is_plain || inputs.is_empty() || !matches!(closure.output, syn::ReturnType::Default) {
            return refuse(closure, "a closure with `move`, `async`, `->` or no parameter");
        }
        let exit = (ty.name() == "Fn").then(|| (output.clone(), Vec::new()));
        let (outer, mut binders) = (mem::replace(&mut self.exit, exit), String::new());
        let inner = self.nested(|body| {
            for (pattern, ty) in closure.inputs.iter().zip(inputs) {
                binders += &format!(" '({} : {})", body.pattern(pattern, ty)?, body.coq(ty));
            }
            Ok(value(body.typed(&closure.body, output)?, output.clone()))
        })?;
        self.exit = outer;
        let state = tuple(&self.names(&inner.assigned));
        let term = if ty.name() == "FnMut" {
            let code = inner.ending_with(std::slice::from_ref(&state));
            format!("(fun{binders} '{state} => body {code})")
        } else if inner.assigned.is_empty() {
            format!("(fun{binders} => @body {} {})", self.coq(output), inner.ending_with(&[]))
        } else {
            return refuse(closure, "a closure that assigns, unless passed as an `impl FnMut`");
        };
        Ok((term, state))
    }

    /// Calls `function`, and writes back what it borrowed. `integer` is the type in `u8::name`.
    fn apply(
        &mut self,
        at: &impl Spanned,
        function: &Item,
        integer: Option<Ty>,
        mut receiver: Option<Place>,
        arguments: &[&Expr],
    ) -> Result<Value> {
        let Kind::Function(signature, block) = &function.kind else { unreachable!() };
        let mut scope = Scope::new(self.program, function)?;
        let (inputs, output) = scope.signature(signature)?;
        if inputs.len() != usize::from(receiver.is_some()) + arguments.len() {
            return refuse(at, "a function that is not called");
        }
        let (fill, mut arguments) = (self.solver.instantiate(&scope), arguments.iter());
        let (mut terms, mut state, mut borrowed) = (Vec::new(), Vec::new(), Vec::new());
        for input in &inputs {
            let ty = self.solver.solve(&fill(&input.ty));
            let argument = if receiver.is_some() { None } else { arguments.next() };
            let place = match (argument, ty.name()) {
                (Some(Expr::Closure(closure)), "Fn" | "FnMut") => {
                    let (term, assigned) = self.closure(closure, &ty)?;
                    terms.push((term, input.is_borrowed.then_some(assigned.clone())));
                    state.extend(input.is_borrowed.then_some(assigned));
                    continue;
                }
                (Some(other), "FnMut") => {
                    return refuse(other, "an `FnMut` that is not written here");
                }
                (Some(Expr::Reference(to)), _) if input.is_borrowed => self.place(&to.expr)?,
                (Some(other), _) if input.is_borrowed => self.place(other)?,
                (Some(other), name) => {
                    let mut given = self.expr(other)?;
                    if name == "Iter" {
                        given = self.iterator(other, given)?;
                    }
                    self.unify(other, &given.ty, &ty)?;
                    terms.push((given.term, None));
                    continue;
                }
                (None, _) => receiver.take().expect("the inputs were counted"),
            };
            self.unify(at, &place.value.ty, &ty)?;
            terms.push((place.value.term.clone(), None));
            if input.is_borrowed {
                let new = self.temporary();
                state.push(new.clone());
                borrowed.push((place, new));
            }
        }

        let mut name = function.coq();
        let is_of_integer = name.starts_with("std.Unsigned_") || name.starts_with("std.Signed_");
        if let (true, Some(ty)) = (is_of_integer, &scope.self_type) {
            integer.iter().try_for_each(|integer| self.unify(at, integer, &fill(ty)))?;
            name += &format!(" {}", self.integer(at, &fill(ty))?.1);
        }
        // A required method comes with its class. Coq finds the instances, once they are defined.
        self.needs.extend(block.as_ref().map(|_| function.coq()));
        for bound in scope.bounds.iter().map(|bound| self.solver.solve(&fill(bound))) {
            let owner = bound.arguments().last().map_or("", Ty::name);
            let instance = self.program.global(&format!("{owner}_{}", bound.name()));
            self.needs.extend(instance.map(Item::coq));
        }
        let terms = terms.into_iter().flat_map(|(term, state)| [Some(term), state]).flatten();
        let result = self.bind(&format!("call {}", construct(&name, terms)), fill(&output), &state);
        borrowed.iter().try_for_each(|(place, new)| self.assign(at, place, new))?;
        Ok(result)
    }
}
