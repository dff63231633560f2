//! The Coq definition of each kind of item.

use crate::body::{Access, Body};
use crate::program::{Item, Kind, Program};
use crate::types::{Input, Scope, Solver, Ty, join, named};
use crate::{Needs, refuse};
use syn::Result;

/// Only a debug build may call a method with such a name, so no class holds one.
fn is_released(method: &&String) -> bool {
    !method.starts_with("assert_")
}

/// The type of what a function hands back: its result, then what it borrowed.
fn outcome(inputs: &[Input], output: &Ty) -> Ty {
    let borrowed = inputs.iter().enumerate().filter(|(_, input)| input.is_borrowed);
    let mut parts = vec![output.clone()];
    parts.extend(borrowed.map(|(index, input)| match input.ty.name() {
        "FnMut" => Ty::Parameter(format!("State'{index}")),
        _ => input.ty.clone(),
    }));
    if parts.len() == 1 { output.clone() } else { named("Tuple", parts) }
}

fn implicit_binders(program: &Program, scope: &Scope, needs: &mut Needs) -> String {
    let types = scope.parameters.iter().map(|name| format!(" {{{name}'Type : Type}}"));
    let bounds = scope.bounds.iter().map(|bound| match (bound.name(), bound.arguments()) {
        (name @ ("Eq" | "Hash"), [ty]) => format!(" {{_ : {name} {}}}", ty.coq(program, needs)),
        _ => format!(" {{_ : {}}}", bound.coq(program, needs)),
    });
    "{_ : Target}".to_owned() + &String::from_iter(types.chain(bounds))
}

pub fn define(program: &Program, item: &Item, needs: &mut Needs) -> Result<String> {
    let (name, mut scope) = (&item.name, Scope::new(program, item)?);
    let parameters = join(scope.parameters.iter().map(|name| format!(" ({name}'Type : Type)")), "");
    match &item.kind {
        Kind::Function(signature, block) => {
            let Some(block) = block else { return refuse(signature, "a function with no body") };
            function(program, item, signature, block, needs)
        }
        Kind::Data(variants) => {
            let (mut text, mut implicit) =
                (format!("Variant {name}{parameters} :="), String::new());
            for (variant, fields) in variants {
                text += &format!("\n  | {name}_{variant}");
                for field in fields {
                    let label = field.ident.as_ref().map_or("_".into(), |name| format!("{name}'"));
                    text += &format!(" ({label} : {})", scope.ty(&field.ty)?.coq(program, needs));
                }
                let hidden = join(scope.parameters.iter().map(|_| " {_}"), "");
                if !hidden.is_empty() {
                    implicit += &format!("\nArguments {name}_{variant}{hidden}.");
                }
            }
            Ok(text + "." + &implicit)
        }
        Kind::Trait(required) => {
            let mut fields = Vec::new();
            for method in required.iter().filter(is_released) {
                let method = program.global(&format!("{name}_{method}")).expect("it was read");
                let Kind::Function(signature, _) = &method.kind else { unreachable!() };
                let (inputs, output) = Scope::new(program, method)?.signature(signature)?;
                let types = inputs.iter().map(|input| input.ty.clone());
                let ty = named("Fn", types.chain([outcome(&inputs, &output)]));
                fields.push(format!("\n  {} : {}", method.name, ty.coq(program, needs)));
            }
            Ok(format!("Class {name}{parameters} := {{{}\n}}.", join(fields, ";")))
        }
        Kind::Instance(of, methods) => {
            let (class, mut arguments) = scope.path(&of.clone().into())?;
            let (required, owner) = match (program.global(&class), &scope.self_type) {
                (Some(Item { kind: Kind::Trait(required), .. }), Some(owner)) => (required, owner),
                _ => return refuse(of, "this trait"),
            };
            if methods.len() != required.len() {
                return refuse(of, "an `impl` that replaces a provided method");
            }
            arguments.push(owner.clone());
            let ty = named(&class, arguments).coq(program, needs);
            let (home, mut fields) = (&program.global(&class).expect("as above").module, vec![]);
            for method in required.iter().filter(is_released) {
                let given = format!("{}.{}_{method}", item.module, owner.name());
                fields.push(format!("\n  {home}.{class}_{method} := {given}"));
                needs.insert(given);
            }
            let (binders, fields) = (implicit_binders(program, &scope, needs), join(fields, ";"));
            Ok(format!("#[global] Instance {name} {binders} : {ty} := {{|{fields}\n|}}."))
        }
    }
}

/// Translates the body twice: once to infer its types, and once to print with them.
fn function(
    program: &Program,
    item: &Item,
    signature: &syn::Signature,
    block: &syn::Block,
    needs: &mut Needs,
) -> Result<String> {
    let (mut solver, mut text) = (Solver::default(), String::new());
    for is_inferred in [false, true] {
        solver.rewind();
        let mut scope = Scope::new(program, item)?;
        let (inputs, output) = scope.signature(signature)?;
        let mut binders = implicit_binders(program, &scope, needs);
        let mut body = Body::new(program, &item.module, scope, &mut solver, needs, is_inferred);
        let mut borrowed = Vec::new();
        for (index, Input { pattern, ty, is_borrowed }) in inputs.iter().enumerate() {
            let syn::Pat::Ident(_) = pattern else { return refuse(pattern, "this parameter") };
            let name = body.pattern(pattern, ty)?;
            if *is_borrowed {
                body.variables[index].access = Access::Borrowed;
                borrowed.push(name.clone());
            }
            binders += &if let ("FnMut", [types @ .., result]) = (ty.name(), ty.arguments()) {
                let state = Ty::Parameter(format!("State'{index}"));
                let last = [state.clone(), named("Tuple", [result.clone(), state.clone()])];
                let step = body.coq(&named("Fn", types.iter().cloned().chain(last)));
                let state = body.coq(&state);
                format!("\n    {{{state} : Type}} ({name}step : {step}) ({name} : {state})")
            } else {
                format!("\n    ({name} : {})", body.coq(ty))
            };
        }
        body.exit = Some((output.clone(), borrowed.clone()));
        let inner = body.nested(|body| body.statements(block))?;
        body.unify(block, &inner.value.ty, &output)?;
        let (ty, code) = (body.coq(&outcome(&inputs, &output)), inner.ending_with(&borrowed));
        text =
            format!("Definition {} {binders}\n    : outcome {ty} := @body {ty} {code}.", item.name);
    }
    Ok(text)
}
