//! Reading graphtal's language.

mod expression;
mod lexer;
mod macros;
mod parser;
mod preprocess;
mod print;
mod production;
mod sections;

use crate::LSystem;
use crate::system::Spot;
use pantin_files::{Diagnostic, FilePath, Finder, Source};

impl LSystem {
    /// Reads text that stands alone. Its warnings are dropped.
    pub fn parse(source: Source) -> Result<Self, Diagnostic> {
        Self::read(source, None, &Finder::default(), &[], &mut Vec::new())
    }

    /// Reads text that came from `file`, beside which the files that it includes are looked for first.
    ///
    /// Each of `defines` is `name` or `name=text`, and makes a macro for the preprocessor.
    pub fn read(
        source: Source,
        file: Option<&FilePath>,
        finder: &Finder,
        defines: &[String],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut preprocessor = preprocess::Preprocessor::new(finder);
        defines.iter().try_for_each(|definition| preprocessor.define(definition))?;
        let end = Spot { file: preprocessor.sources.len(), offset: source.text().trim_end().len() };
        preprocessor.read(source, file, 0)?;
        let mut parser = parser::Parser::new(preprocessor.tokens, end, &preprocessor.sources);
        parser.file()?;
        warnings.extend(preprocessor.sources.iter().filter_map(Source::encoding_warning));
        warnings.append(&mut parser.warnings);
        let (system, strings) = (parser.system, parser.machine.strings);
        Ok(Self { strings, sources: preprocessor.sources, ..system })
    }
}
