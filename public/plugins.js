// `flitscope --plugin FILE serve` answers this address with the user's plug-ins.
