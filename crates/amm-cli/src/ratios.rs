//! `--ratios`.

#[derive(Debug, clap::Args)]
pub(crate) struct RatiosArg {
    /// The format of the ratios
    #[arg(long, value_name = "FORMAT", value_enum, ignore_case = true)]
    #[arg(default_value_t)]
    pub(crate) ratios: Ratios,
}

/// The format of a function's ratios.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Ratios {
    /// Q64.64: a raw value counts 2^-64
    #[default]
    Q64,
    /// WAD, as contracts store them: a raw value counts 10^-18
    Wad,
}

impl From<Ratios> for amm_verify::Ratios {
    fn from(ratios: Ratios) -> Self {
        match ratios {
            Ratios::Q64 => Self::Q64,
            Ratios::Wad => Self::Wad,
        }
    }
}

impl Ratios {
    /// The function with this id, in this format.
    pub(crate) fn find(self, id: &str) -> Result<&'static amm_verify::Function, amm_verify::Error> {
        Ok(amm_verify::find(id)?.with_ratios(self.into()))
    }

    /// As people call it.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Q64 => "Q64.64",
            Self::Wad => "WAD",
        }
    }
}
