// dnf's *.repo and dnf.conf. libdnf removes a pair of quotes around the whole value.

{{
const INI_DNF_STYLES = { '"': "double", "'": "single" };
}}

Value
  = value:BaseValue {
      const { text = value, comments } = value;
      const style = options.quotes && text.length > 1 && text[0] === text.at(-1) && INI_DNF_STYLES[text[0]];
      return style ? { text: text.slice(1, -1), style, comments } : value;
    }
