//! The items of the Rust files, and what each name stands for.

use crate::refuse;
use std::{collections::BTreeMap, path::Path};
use syn::{Fields, Generics, Ident, Result, Type, UseTree, parse_quote, visit::Visit};

#[derive(Default)]
pub struct Program {
    pub modules: BTreeMap<String, Module>,
    /// By Coq name: `module.function`, `module.Type`, `module.Type_method` or `module.Type_Trait`.
    pub items: BTreeMap<String, Item>,
    /// The Coq name of each `Type`, `Trait`, `Type_method` and `Type_Trait`. No two modules may
    /// share one, so these need no imports.
    globals: BTreeMap<String, String>,
}

pub struct Module {
    pub path: String,
    parent: String,
    /// For each imported name, the module that it comes from.
    imports: BTreeMap<String, String>,
}

pub struct Item {
    pub module: String,
    pub name: String,
    /// Those of the type, or of the enclosing `impl` or trait.
    pub generics: Generics,
    pub self_type: Option<Type>,
    pub kind: Kind,
}

pub enum Kind {
    /// A constant is a function of nothing. A trait's required method has no body.
    Function(Box<syn::Signature>, Option<syn::Block>),
    /// An enum's variants, or a struct's one, which is called `make`.
    Data(Vec<(String, Fields)>),
    /// The required methods.
    Trait(Vec<String>),
    /// A trait, and the methods that the `impl` gives.
    Instance(syn::PathSegment, Vec<String>),
}

impl Item {
    pub fn coq(&self) -> String {
        format!("{}.{}", self.module, self.name)
    }
}

/// Finds what could change the meaning of code from afar, such as `cfg`.
struct Attributes(Result<()>);

impl Visit<'_> for Attributes {
    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let harmless = ["doc", "inline", "derive", "must_use", "non_exhaustive"];
        if !harmless.iter().any(|name| attribute.path().is_ident(name)) {
            self.0 = refuse(attribute, "this attribute");
        }
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            syn::visit::visit_item_mod(self, module);
        }
    }
}

fn last_segment(ty: &Type) -> Result<&syn::PathSegment> {
    let Type::Path(path) = ty else { return refuse(ty, "an `impl` for this type") };
    Ok(path.path.segments.last().expect("a path is not empty"))
}

impl Program {
    pub fn global(&self, name: &str) -> Option<&Item> {
        self.globals.get(name).map(|coq| &self.items[coq])
    }

    /// The function or constant that `name`, or `prefix::name`, means in `module`.
    pub fn function(&self, module: &str, prefix: Option<&str>, name: &str) -> Option<&Item> {
        let here = &self.modules[module];
        let home = prefix.or(here.imports.get(name).map(String::as_str)).unwrap_or(module);
        let home = if home == "super" { &here.parent } else { home };
        let item = self.items.get(&format!("{home}.{name}"));
        item.filter(|item| matches!(item.kind, Kind::Function(..)) && item.self_type.is_none())
    }

    /// Whether `name` is a constant, or a function that is written like one.
    pub fn is_constant(&self, module: &str, name: &str) -> bool {
        let kind = self.function(module, None, name).map(|item| &item.kind);
        matches!(kind, Some(Kind::Function(signature, _)) if signature.inputs.is_empty())
    }

    /// Refuses an imported type or trait that only shares its name with the one that is known.
    pub fn check_imports(&self) -> std::result::Result<(), String> {
        for Module { path, parent, imports } in self.modules.values() {
            for (name, from) in imports {
                let is_known = self.global(name).is_none_or(|item| match &*item.module {
                    "std" => ["vec", "ops", "collections", "hashbrown"].contains(&&**from),
                    home => home == from || from == "super" && home == parent,
                });
                if !is_known {
                    return Err(format!(
                        "{path}: outside the subset: the import of another {name}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Adds a file, and returns the name of its module.
    pub fn read(&mut self, path: &str, source: &str) -> Result<String> {
        let file = syn::parse_file(source)?;
        let mut attributes = Attributes(Ok(()));
        attributes.visit_file(&file);
        attributes.0?;
        let stems = Path::new(path).ancestors().filter_map(|part| part.file_stem()?.to_str());
        let mut stems = stems.filter(|&stem| stem != "mod").map(String::from);
        let (name, parent) = (stems.next().unwrap_or_default(), stems.next().unwrap_or_default());
        let module = Module { path: path.into(), parent, imports: BTreeMap::new() };
        if self.modules.insert(name.clone(), module).is_some() {
            return refuse(&file, "a second module of this name");
        }
        file.items.iter().try_for_each(|item| self.read_item(&name, item))?;
        Ok(name)
    }

    fn import(&mut self, module: &str, from: &str, tree: &UseTree) -> Result<()> {
        match tree {
            UseTree::Path(path) if path.ident != "crate" => {
                self.import(module, &path.ident.to_string(), &path.tree)
            }
            UseTree::Group(group) => {
                group.items.iter().try_for_each(|t| self.import(module, from, t))
            }
            UseTree::Name(name) => {
                let here = self.modules.get_mut(module).expect("the module is being read");
                here.imports.insert(name.ident.to_string(), from.into());
                Ok(())
            }
            _ => refuse(tree, "an import from `crate`, by `*` or with `as`"),
        }
    }

    fn read_item(&mut self, module: &str, item: &syn::Item) -> Result<()> {
        let mut add = |owner: Option<(&Ident, Type)>, name: &Ident, generics: &Generics, kind| {
            let is_global = owner.is_some() || !matches!(kind, Kind::Function(..));
            let (full, self_type) = match owner {
                Some((owner, ty)) => (format!("{owner}_{name}"), Some(ty)),
                None => (name.to_string(), None),
            };
            let generics = generics.clone();
            let item =
                Item { module: module.into(), name: full.clone(), generics, self_type, kind };
            let is_taken = is_global && self.globals.insert(full, item.coq()).is_some();
            if is_taken || self.items.insert(item.coq(), item).is_some() {
                return refuse(name, "a second item of this name");
            }
            Ok(())
        };
        let function = |sig: &syn::Signature, body: Option<&syn::Block>| {
            Kind::Function(Box::new(sig.clone()), body.cloned())
        };
        let constant = |name: &Ident, ty: &Type, value: &syn::Expr| {
            Kind::Function(parse_quote!(fn #name() -> #ty), Some(parse_quote!({ #value })))
        };
        let none = &Generics::default();
        match item {
            syn::Item::Use(import) => self.import(module, "", &import.tree),
            syn::Item::Mod(inner) if inner.content.is_none() || inner.ident == "tests" => Ok(()),
            syn::Item::Fn(f) => add(None, &f.sig.ident, none, function(&f.sig, Some(&f.block))),
            syn::Item::Const(c) => add(None, &c.ident, none, constant(&c.ident, &c.ty, &c.expr)),
            syn::Item::Struct(s) => add(
                None,
                &s.ident,
                &s.generics,
                Kind::Data(vec![("make".into(), s.fields.clone())]),
            ),
            syn::Item::Enum(e) => {
                let variants = e.variants.iter().map(|v| (v.ident.to_string(), v.fields.clone()));
                add(None, &e.ident, &e.generics, Kind::Data(variants.collect()))
            }
            syn::Item::Trait(t) if t.supertraits.is_empty() => {
                let (name, arguments) = (&t.ident, t.generics.split_for_impl().1);
                let (mut generics, mut required) = (t.generics.clone(), Vec::new());
                generics.params.push(parse_quote!(Implementor: #name #arguments));
                for member in &t.items {
                    let syn::TraitItem::Fn(f) = member else { return refuse(member, "this item") };
                    let owner = Some((name, parse_quote!(Implementor)));
                    add(owner, &f.sig.ident, &generics, function(&f.sig, f.default.as_ref()))?;
                    required.extend(f.default.is_none().then(|| f.sig.ident.to_string()));
                }
                add(None, name, &generics, Kind::Trait(required))
            }
            syn::Item::Impl(block) => {
                let name = &last_segment(&block.self_ty)?.ident;
                let owner = || Some((name, (*block.self_ty).clone()));
                let of = block.trait_.as_ref().and_then(|(_, path, _)| path.segments.last());
                let is_of = |name: &str| of.is_some_and(|of| of.ident == name);
                let mut methods = Vec::new();
                for member in &block.items {
                    let (name, kind) = match member {
                        syn::ImplItem::Fn(f) if !is_of("Iterator") || f.sig.ident == "next" => {
                            (&f.sig.ident, function(&f.sig, Some(&f.block)))
                        }
                        syn::ImplItem::Const(c) => (&c.ident, constant(&c.ident, &c.ty, &c.expr)),
                        syn::ImplItem::Type(_) if is_of("Iterator") => continue,
                        _ => return refuse(member, "this item"),
                    };
                    methods.push(name.to_string());
                    add(owner(), name, &block.generics, kind)?;
                }
                match of {
                    Some(of) if is_of("Drop") || is_of("Clone") => refuse(of, "this trait"),
                    Some(of) => add(
                        owner(),
                        &of.ident,
                        &block.generics,
                        Kind::Instance(of.clone(), methods),
                    ),
                    None => Ok(()),
                }
            }
            _ => refuse(item, "this item"),
        }
    }
}
