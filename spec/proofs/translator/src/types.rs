//! Types, signatures and inference. A shared reference is the value that it points to.

use crate::program::{Item, Kind, Program};
use crate::{Needs, refuse};
use syn::{FnArg, GenericArgument, PathArguments, Result, Type, TypeParamBound, parse_quote};

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Unknown(usize),
    Parameter(String),
    /// Also `Tuple`, and `Fn` and `FnMut`, whose last argument is their result.
    Named(String, Vec<Ty>),
}

pub fn named(name: &str, arguments: impl IntoIterator<Item = Ty>) -> Ty {
    Ty::Named(name.into(), arguments.into_iter().collect())
}

/// The prefix, in Rust/std.v, of the operations on an integer type.
pub fn family(name: &str) -> Option<&'static str> {
    match name {
        "u8" | "u32" | "u64" | "u128" | "usize" | "char" => Some("Unsigned"),
        "i8" | "i64" | "i128" => Some("Signed"),
        _ => None,
    }
}

pub fn join(parts: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|part| part.to_string())).join(between)
}

impl Ty {
    pub fn name(&self) -> &str {
        if let Self::Named(name, _) = self { name } else { "" }
    }

    pub fn arguments(&self) -> &[Self] {
        if let Self::Named(_, arguments) = self { arguments } else { &[] }
    }

    /// Replaces each parameter or unknown for which `find` has a type.
    pub fn replace(&self, find: &impl Fn(&Self) -> Option<Self>) -> Self {
        match self {
            Self::Named(name, arguments) => {
                named(name, arguments.iter().map(|ty| ty.replace(find)))
            }
            _ => find(self).unwrap_or_else(|| self.clone()),
        }
    }

    pub fn coq(&self, program: &Program, needs: &mut Needs) -> String {
        let parts = Vec::from_iter(self.arguments().iter().map(|ty| ty.coq(program, needs)));
        match (self, self.name(), &parts[..]) {
            (Self::Parameter(name), ..) => format!("{name}'Type"),
            // Only the value of a `return` has no type in the end.
            (Self::Unknown(_), ..) | (_, "Tuple", []) => "unit".into(),
            (_, "Tuple", _) => format!("({})%type", join(parts, " * ")),
            (_, "Fn", [inputs @ .., output]) => {
                format!("({})", join(inputs.iter().chain([&format!("outcome {output}")]), " -> "))
            }
            (_, "bool", _) => "bool".into(),
            (_, name, _) if let Some(family) = family(name) => family.into(),
            (_, name, _) => {
                let item = program.global(name).map_or(name.into(), Item::coq);
                needs.insert(item.clone());
                format!("({item} {})", join(parts, " "))
            }
        }
    }
}

/// The type parameters that an item can see.
pub struct Scope<'a> {
    program: &'a Program,
    pub parameters: Vec<String>,
    /// Each is a trait, applied to its arguments and then to the type that has it.
    pub bounds: Vec<Ty>,
    pub self_type: Option<Ty>,
}

pub struct Input {
    pub pattern: syn::Pat,
    pub ty: Ty,
    /// A `&mut` or an `FnMut`, whose last value is returned after the result.
    pub is_borrowed: bool,
}

impl<'a> Scope<'a> {
    pub fn new(program: &'a Program, item: &Item) -> Result<Self> {
        let mut scope = Self { program, parameters: vec![], bounds: vec![], self_type: None };
        scope.declare(&item.generics)?;
        scope.self_type = item.self_type.as_ref().map(|ty| scope.ty(ty)).transpose()?;
        Ok(scope)
    }

    fn declare(&mut self, generics: &syn::Generics) -> Result<()> {
        if generics.where_clause.is_some() || generics.const_params().next().is_some() {
            return refuse(generics, "`where`, or a constant parameter");
        }
        self.parameters.extend(generics.type_params().map(|p| p.ident.to_string()));
        generics.type_params().try_for_each(|p| self.bound(&p.ident.to_string(), &p.bounds))
    }

    fn bound<'b>(
        &mut self,
        parameter: &str,
        bounds: impl IntoIterator<Item = &'b TypeParamBound>,
    ) -> Result<()> {
        for bound in bounds {
            let TypeParamBound::Trait(bound) = bound else { continue };
            let (name, mut arguments) = self.path(&bound.path)?;
            arguments.push(Ty::Parameter(parameter.into()));
            match (name.as_str(), self.program.global(&name).map(|item| &item.kind)) {
                ("Eq" | "Hash", None) | (_, Some(Kind::Trait(_))) => {
                    self.bounds.push(named(&name, arguments));
                }
                ("Clone" | "Copy", None) => {}
                _ => return refuse(bound, "this bound"),
            }
        }
        Ok(())
    }

    pub fn path(&mut self, path: &syn::Path) -> Result<(String, Vec<Ty>)> {
        let [segment] = Vec::from_iter(&path.segments)[..] else {
            return refuse(path, "this path");
        };
        let mut arguments = Vec::new();
        match &segment.arguments {
            PathArguments::None => {}
            PathArguments::AngleBracketed(list) => {
                for argument in &list.args {
                    match argument {
                        GenericArgument::Lifetime(_) => {}
                        GenericArgument::Type(ty) => arguments.push(self.ty(ty)?),
                        GenericArgument::AssocType(item) => arguments.push(self.ty(&item.ty)?),
                        _ => return refuse(argument, "this argument"),
                    }
                }
            }
            PathArguments::Parenthesized(list) => {
                arguments = list.inputs.iter().map(|ty| self.ty(ty)).collect::<Result<_>>()?;
                arguments.push(self.output(&list.output)?);
            }
        }
        Ok((segment.ident.to_string(), arguments))
    }

    fn output(&mut self, output: &syn::ReturnType) -> Result<Ty> {
        let syn::ReturnType::Type(_, ty) = output else { return Ok(named("Tuple", [])) };
        self.ty(ty)
    }

    pub fn ty(&mut self, ty: &Type) -> Result<Ty> {
        Ok(match ty {
            Type::Reference(reference) if reference.mutability.is_none() => {
                self.ty(&reference.elem)?
            }
            Type::Slice(slice) => named("Vec", [self.ty(&slice.elem)?]),
            Type::Tuple(tuple) if tuple.elems.len() != 1 => named(
                "Tuple",
                tuple.elems.iter().map(|ty| self.ty(ty)).collect::<Result<Vec<_>>>()?,
            ),
            Type::Path(path) if path.qself.is_none() => match self.path(&path.path)? {
                (name, _) if self.parameters.contains(&name) => Ty::Parameter(name),
                (name, _) if let ("Self", Some(ty)) = (&*name, &self.self_type) => ty.clone(),
                (name, _) if name == "bool" || family(&name).is_some() => named(&name, []),
                (name, arguments) if self.program.global(&name).is_some() => {
                    named(&name, arguments)
                }
                _ => return refuse(ty, "this type"),
            },
            Type::ImplTrait(any) if let Some(TypeParamBound::Trait(first)) = any.bounds.first() => {
                match self.path(&first.path)? {
                    (name, arguments) if name == "Fn" => named("Fn", arguments),
                    // An `as_ref` is trusted to give the same slice each time.
                    (name, slice) if name == "AsRef" && slice[0].name() == "Vec" => {
                        slice[0].clone()
                    }
                    (name, item) if name == "Iterator" || name == "IntoIterator" => {
                        named("Iter", item)
                    }
                    _ => {
                        let name = format!("Impl'{}", self.parameters.len());
                        self.parameters.push(name.clone());
                        self.bound(&name, &any.bounds)?;
                        Ty::Parameter(name)
                    }
                }
            }
            _ => return refuse(ty, "this type"),
        })
    }

    /// Brings a function's own parameters into scope, and returns its inputs and its result.
    pub fn signature(&mut self, signature: &syn::Signature) -> Result<(Vec<Input>, Ty)> {
        if signature.asyncness.is_some() || signature.unsafety.is_some() {
            return refuse(signature, "`async` or `unsafe`");
        }
        self.declare(&signature.generics)?;
        let mut inputs = Vec::new();
        for input in &signature.inputs {
            let (pattern, ty) = match input {
                FnArg::Receiver(receiver) => (parse_quote!(self), &*receiver.ty),
                FnArg::Typed(typed) => ((*typed.pat).clone(), &*typed.ty),
            };
            let (ty, is_borrowed) = match ty {
                Type::Reference(to) if to.mutability.is_some() => (self.ty(&to.elem)?, true),
                Type::ImplTrait(any)
                    if let Some(TypeParamBound::Trait(first)) = any.bounds.first()
                        && first.path.segments[0].ident == "FnMut" =>
                {
                    (named("FnMut", self.path(&first.path)?.1), true)
                }
                _ => (self.ty(ty)?, false),
            };
            inputs.push(Input { pattern, ty, is_borrowed });
        }
        Ok((inputs, self.output(&signature.output)?))
    }
}

/// What is known of each unknown type.
#[derive(Default)]
pub struct Solver {
    solutions: Vec<Option<Ty>>,
    used: usize,
}

impl Solver {
    /// Hands out the same unknowns again, and keeps their solutions.
    pub fn rewind(&mut self) {
        self.used = 0;
    }

    pub fn unknown(&mut self) -> Ty {
        self.used += 1;
        self.solutions.resize(self.solutions.len().max(self.used), None);
        Ty::Unknown(self.used - 1)
    }

    /// Gives each parameter of `scope` a new unknown.
    pub fn instantiate(&mut self, scope: &Scope) -> impl Fn(&Ty) -> Ty + use<> {
        let parameters = scope.parameters.iter().map(|name| Ty::Parameter(name.clone()));
        let pairs = Vec::from_iter(parameters.map(|parameter| (parameter, self.unknown())));
        move |ty| ty.replace(&|leaf| Some(pairs.iter().find(|pair| pair.0 == *leaf)?.1.clone()))
    }

    pub fn solve(&self, ty: &Ty) -> Ty {
        ty.replace(&|leaf| match leaf {
            Ty::Unknown(index) => self.solutions[*index].as_ref().map(|ty| self.solve(ty)),
            _ => None,
        })
    }

    pub fn unify(&mut self, a: &Ty, b: &Ty) -> bool {
        match (self.solve(a), self.solve(b)) {
            (a, b) if a == b => true,
            (Ty::Unknown(index), ty) | (ty, Ty::Unknown(index)) => {
                self.solutions[index] = Some(ty);
                true
            }
            (Ty::Named(a, xs), Ty::Named(b, ys)) if a == b && xs.len() == ys.len() => {
                xs.iter().zip(&ys).all(|(x, y)| self.unify(x, y))
            }
            _ => false,
        }
    }
}
