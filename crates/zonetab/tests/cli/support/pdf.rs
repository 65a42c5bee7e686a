//! The structure of a PDF, as a printer would inspect it.

use lopdf::{Dictionary, Document, Object};

use crate::{Desk, assert_says};

pub(crate) struct Pdf(pub(crate) Document);

impl Pdf {
    pub(crate) fn open(desk: &Desk, name: &str) -> Self {
        Self(Document::load(desk.path(name)).unwrap())
    }

    pub(crate) fn entry<'a>(&'a self, dictionary: &'a Dictionary, key: &str) -> &'a Object {
        dictionary.get_deref(key.as_bytes(), &self.0).unwrap_or_else(|_| panic!("there is no {key}"))
    }

    pub(crate) fn metadata(&self) -> String {
        let stream = self.entry(self.0.catalog().unwrap(), "Metadata").as_stream().unwrap();
        String::from_utf8(stream.content.clone()).unwrap()
    }

    /// All of its objects, as text.
    pub(crate) fn objects(&self) -> String {
        format!("{:?}", self.0.objects)
    }

    /// The standard and the profile of each output intent.
    pub(crate) fn intents(&self) -> Vec<(String, Vec<u8>)> {
        let intent = |intent| {
            let intent = self.0.dereference(intent).unwrap().1.as_dict().unwrap();
            for key in ["OutputConditionIdentifier", "Info"] {
                assert!(!self.entry(intent, key).as_str().unwrap().is_empty());
            }
            let profile = self.entry(intent, "DestOutputProfile").as_stream().unwrap();
            let standard = String::from_utf8_lossy(self.entry(intent, "S").as_name().unwrap());
            (standard.into_owned(), profile.get_plain_content().unwrap())
        };
        self.entry(self.0.catalog().unwrap(), "OutputIntents")
            .as_array()
            .unwrap()
            .iter()
            .map(intent)
            .collect()
    }

    /// The MediaBox, BleedBox and TrimBox in whole millimetres, which every page must share.
    pub(crate) fn boxes(&self) -> [Vec<f64>; 3] {
        let of_page = |id| {
            ["MediaBox", "BleedBox", "TrimBox"].map(|name| {
                let corners = self.entry(self.0.get_dictionary(id).unwrap(), name).as_array().unwrap();
                corners.iter().map(|points| (points.as_float_f64().unwrap() * 25.4 / 72.0).round()).collect()
            })
        };
        let mut all: Vec<[Vec<f64>; 3]> = self.0.page_iter().map(of_page).collect();
        all.dedup();
        assert_eq!(all.len(), 1, "{all:?}");
        all.remove(0)
    }

    /// The rules of PDF/X-4 that `docs/press.md` lists, the boxes apart. Gives the press's profile.
    pub(crate) fn assert_is_pdf_x(&self) -> Vec<u8> {
        assert_eq!(self.0.version, "1.6");
        assert!(self.0.trailer.has(b"ID") && !self.0.trailer.has(b"Encrypt"));
        let information = self.entry(&self.0.trailer, "Info").as_dict().unwrap();
        assert_eq!(self.entry(information, "GTS_PDFXVersion").as_str().unwrap(), b"PDF/X-4");
        assert_eq!(self.entry(information, "Trapped").as_name().unwrap(), b"False");
        let metadata = self.metadata();
        assert_says(
            &metadata,
            &[">PDF/X-4</pdfxid:GTS_PDFXVersion>", "<pdf:Trapped>False<", "<pdfaid:part>2<"],
        );
        assert_says(&metadata, &["<dc:title>", "<xmp:CreateDate>", "<xmp:ModifyDate>", "<xmp:MetadataDate>"]);
        assert_says(
            &metadata,
            &["<xmpMM:DocumentID>", "<xmpMM:VersionID>", "<xmpMM:RenditionClass>default<"],
        );

        let objects = self.objects();
        let forbidden = "Annots Action JavaScript OpenAction AcroForm EmbeddedFiles LZWDecode TR TR2 HT OPI ArtBox \
                         DeviceRGB DeviceCMYK";
        for name in forbidden.split(' ') {
            let mut names = objects
                .split(|c: char| c != '/' && !c.is_alphanumeric())
                .flat_map(|word| word.split('/').skip(1));
            assert!(!names.any(|found| found == name), "it has /{name}");
        }
        let [(for_print, profile), (for_archive, same)] = self.intents().try_into().unwrap();
        assert_eq!([for_print, for_archive], ["GTS_PDFX", "GTS_PDFA1"]);
        assert!(profile == same && &profile[12..16] == b"prtr");
        profile
    }
}
