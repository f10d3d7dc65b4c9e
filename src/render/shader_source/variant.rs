//! One variant of the shader: the standard one with some of its steps replaced.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::files::{STEPS_FILE, shader_with_steps};
use super::steps::{EquationStep, STANDARD_PREFIX, replace_steps, steps_in};
use super::tokens::{Token, renamed};
use super::user::steps_with_user_shader;
use crate::error::Result;
use crate::scene::UserShader;

/// All that decides the shader's source. The default is the standard shader.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShaderVariant {
    pub user_shader: Option<Arc<UserShader>>,
    /// They are applied in this order, after the user's shader.
    pub replacements: Vec<StepReplacement>,
}

/// Built-in WGSL that defines some steps again.
#[derive(Clone, Debug, PartialEq)]
pub struct StepReplacement {
    /// Unique to it, and made of letters and hyphens.
    pub name: &'static str,
    pub source: &'static str,
    /// The bit of `frame.step_switches` that turns it on. With none, it is always on.
    pub switch: Option<u32>,
}

impl Eq for ShaderVariant {}

/// This runs for every draw call, so it leaves out the sources' text.
impl Hash for ShaderVariant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.user_shader.as_ref().map(|shader| shader.source.len()).hash(state);
        self.replacements.len().hash(state);
        self.replacements.last().map(|replacement| replacement.name).hash(state);
    }
}

impl ShaderVariant {
    /// Whether no step is replaced.
    pub fn is_standard(&self) -> bool {
        *self == Self::default()
    }

    pub fn has_switches(&self) -> bool {
        self.replacements.iter().any(|replacement| replacement.switch.is_some())
    }

    /// The WGSL that is compiled. An error names a line of the user's file.
    pub fn source(&self) -> Result<String> {
        let mut steps = match &self.user_shader {
            Some(shader) => steps_with_user_shader(shader)?,
            None => STEPS_FILE.to_owned(),
        };
        for replacement in &self.replacements {
            let name = replacement.name.replace('-', "_");
            let new = match replacement.switch {
                Some(bit) => behind_switch(replacement.source, &name, bit),
                None => replacement.source.to_owned(),
            };
            let (new, old) = replace_steps(&new, &steps, &format!("without_{name}_"));
            steps = format!("{old}\n{new}\n");
        }
        Ok(shader_with_steps(&steps))
    }
}

/// Changes a replacement so that it takes effect only while its bit of `frame.step_switches` is set.
///
/// The choice is a `select` and not an `if`, because lavapipe 22 compiles a shader again and again if it branches
/// on a uniform.
fn behind_switch(source: &str, replacement: &str, bit: u32) -> String {
    let is_step = |token: &Token| token.declares_function() && EquationStep::named(token.text).is_some();
    let mut switched = renamed(source, |token| is_step(token).then(|| format!("with_{replacement}_{}", token.text)));
    let is_on = format!("(frame.step_switches[{}] & {}u) != 0u", bit / 32, 1u32 << (bit % 32));
    for step @ EquationStep { name, signature } in steps_in(source) {
        let arguments = step.arguments();
        switched += &format!(
            "
fn {name}{signature} {{
    return select({STANDARD_PREFIX}{name}({arguments}), with_{replacement}_{name}({arguments}), {is_on});
}}"
        );
    }
    switched
}
