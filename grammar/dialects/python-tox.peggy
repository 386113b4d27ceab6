// tox.ini. tox 4 cuts each line of a value at its "#". To tox 3, flake8 and pytest, which read the same file, that is text.

Value
  = value:BaseValue {
      if (/(?<!\\)#/.test(value.text ?? value)) ini.warn("reader-differs", offset(), 'this value keeps a "#", at which tox 4 cuts the line');
      return value;
    }
